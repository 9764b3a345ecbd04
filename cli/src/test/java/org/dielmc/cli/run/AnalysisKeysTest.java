package org.dielmc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.List;
import org.dielmc.analyzers.AnalysisOptions;
import org.dielmc.cli.harness.Project;
import org.dielmc.runfile.RunFile;
import org.dielmc.runfile.RunFileReader;
import org.junit.jupiter.api.Test;

/** The run file's reader and the analyzers cannot see each other, and each lists the keys of {@code [analysis]}. */
class AnalysisKeysTest {
    @Test
    void aRunFileCanSetEveryOptionOfTheAnalyzers() throws IllegalAccessException {
        Field[] constants = AnalysisOptions.class.getFields();
        assertThat(constants).isNotEmpty();
        for (Field constant : constants) {
            String key = (String) constant.get(null);
            RunFile file = RunFileReader.read(Project.knownCase("tiny"), List.of("analysis." + key + "=2"));
            assertThat(file.analysis()).containsEntry(key, "2");
        }
    }
}
