import java.nio.file.Path;
import java.util.List;
import org.dielmc.engine.Replica;
import org.dielmc.engine.Simulation;
import org.dielmc.runfile.RunFile;
import org.dielmc.runfile.RunFileReader;
import org.dielmc.runfile.start.StartingConfiguration;

/** Sweeps the first rung of a run file, and prints its last electrostatic energy in kT. Takes FILE [KEY=VALUE...]. */
public class FromRunFile {
    public static void main(String[] arguments) {
        List<String> overrides = List.of(arguments).subList(1, arguments.length);
        RunFile file = RunFileReader.read(Path.of(arguments[0]), overrides);
        Simulation simulation =
                Simulation.of(file.system(), file.sampler(), file.seed().orElse(1));
        double eta = file.etas().get(0);
        Replica replica = StartingConfiguration.read(file, simulation.topology())
                .map(given -> simulation.start(/* index= */ 0, simulation.rung(eta), given.positions(), given.kinds()))
                .orElseGet(() -> simulation.start(/* index= */ 0, simulation.rung(eta), file.start()));
        replica.sweep(Math.toIntExact(file.schedule().sweeps()));
        System.out.println(replica.electrostaticEnergyKt());
    }
}
