package org.dielmc.runfile;

import java.util.Optional;
import org.dielmc.runfile.toml.Value;

/** A name may be any text on one line. */
final class Names {
    private Names() {}

    static Optional<String> read(Value value, int longest) {
        return value.text().filter(name -> check(name, value, longest));
    }

    static boolean check(String name, Value place, int longest) {
        if (name.isBlank() || name.length() > longest || name.chars().anyMatch(Character::isISOControl)) {
            place.reject("a name needs 1 to " + longest + " characters on one line.");
            return false;
        }
        return place.isDecoded(name);
    }
}
