package org.dielmc.runfile.toml;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** A TOML file with the command line's overrides applied, and the mistakes found in it so far. */
public final class Document {
    private final TomlParseResult toml;
    private final Mistakes mistakes;
    private final Section root;
    private final String text;

    /**
     * @param overrides each of the form {@code key=value}
     * @param rivals for a key, those that an override of it removes from the same table
     * @throws org.dielmc.runfile.text.RunFileException if the text is not TOML
     */
    public Document(String fileName, String text, List<String> overrides, Map<String, List<String>> rivals) {
        this.text = text;
        this.toml = Toml.parse(text);
        this.mistakes = new Mistakes(fileName, text);
        Set<Integer> reported = new HashSet<>();
        for (TomlParseError error : toml.errors()) {
            if (reported.add(error.position().line())) {
                report(error);
            }
        }
        mistakes.throwIfAny();
        overrides.forEach(override -> new Assignment(override, rivals, mistakes).applyTo(toml));
        this.root = new Section(toml, new Value(toml, "", Mistakes.NO_LINE, mistakes));
    }

    public Section root() {
        return root;
    }

    /** Replaces the value of a dotted key in {@link #text}. */
    public void set(String key, String value) {
        toml.set(key, value);
    }

    /** Returns the text with its comments and layout, and with every change. */
    public String text() {
        return toml.isModified() ? toml.toToml() : text;
    }

    /** Returns whether an override set a key, spelled as in {@code chains[0].count}, or a table around it. */
    public boolean isOverridden(String key) {
        return mistakes.isOverridden(key);
    }

    public String fileName() {
        return mistakes.fileName();
    }

    /** Throws if anything was rejected, or if a key was never asked for. */
    public void requireFaultless() {
        root.rejectUnreadKeys();
        mistakes.throwIfAny();
    }

    private void report(TomlParseError error) {
        int line = error.position().line();
        String source = mistakes.source(line);
        String key = source.matches("\\s*[\\w.-]{1,64}\\s*=.*") ? source.split("=", 2)[0].strip() : "";
        String problem = String.valueOf(error.getMessage());
        String plain = "this is not valid TOML (" + problem + ").";
        mistakes.add(
                line,
                key,
                problem.contains("previously defined")
                        ? plain
                        : SyntaxHints.of(source).orElse(plain));
    }
}
