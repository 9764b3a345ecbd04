package org.dielmc.cli.prepare;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.dielmc.cli.console.ExitStatus;
import org.dielmc.cli.options.RunFileOptions;
import org.dielmc.cli.resources.Capacity;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.poisson.Electrostatics;
import org.dielmc.engine.system.FixedCharge;
import org.dielmc.engine.system.FixedRegion;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.report.export.VtkImage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "solve",
        description =
                "Solves the electrostatics of the fixed regions, charges, electrodes and applied field, and prints the energy as JSON.",
        footer = "  dielmc solve examples/cases/slab.toml --vtk slab.vtk")
public final class SolveCommand implements Callable<Integer> {
    private static final int FORMAT = 1;
    private static final double BYTES_PER_SITE = 150;

    /** No sampler runs, so the limits of {@code corrected} must not apply. */
    private static final List<String> ANY_BOX = List.of("sampler.method=exact");

    @Mixin
    private RunFileOptions runFile = new RunFileOptions();

    @Option(
            names = "--vtk",
            paramLabel = "FILE",
            description = "Also writes the flux, the potential and the permittivity of every site.")
    private @Nullable Path vtk;

    @Override
    public Integer call() throws IOException {
        SystemSpec system = runFile.readWith(ANY_BOX).system();
        Capacity.requireMemory(BYTES_PER_SITE * system.box().sites());
        Topology topology = Topology.of(system);
        if (topology.bodies() > 0 || system.hasReservoir()) {
            System.err.println("Chains, particles and ions are left out: only fixed regions and charges are solved."
                    + (topology.firstIon() > topology.firstSurfaceGroup()
                            ? " Surfaces that titrate count as neutral."
                            : ""));
        }
        Electrostatics solved = Electrostatics.ofFixed(system);
        if (vtk != null) {
            write(vtk, topology, solved);
        }
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("format", FORMAT)
                .put("energy_kt", solved.energyKt())
                .put("iterations", solved.iterations());
        ArrayNode charges = json.putArray("charges");
        system.charges().forEach(charge -> describe(charge, system.box(), solved, charges.addObject()));
        List<FixedRegion> electrodes = system.electrodes();
        for (int i = 0; i < electrodes.size(); i++) {
            json.withArrayProperty("electrodes")
                    .addObject()
                    .put("name", electrodes.get(i).name())
                    .put("potential_volts", system.potentialsVolts().get(i))
                    .put("charge", solved.electrodeCharges()[i])
                    .put("capacitance_e_per_volt", solved.capacitances()[i]);
        }
        System.out.println(json.toPrettyString());
        return ExitStatus.DONE;
    }

    private static void describe(FixedCharge charge, Box box, Electrostatics solved, ObjectNode json) {
        Point at = charge.at();
        int site = box.index(at);
        json.putArray("at").add(at.x()).add(at.y()).add(at.z());
        json.put("charge", charge.charge()).put("potential_kt_per_e", solved.potentialKt()[site]);
        ArrayNode flux = json.putArray("flux");
        for (int axis = 0; axis < 3; axis++) {
            flux.add(solved.flux()[axis * box.sites() + site]);
        }
    }

    private static void write(Path file, Topology topology, Electrostatics solved) throws IOException {
        byte[] species = topology.backgroundSpecies();
        double[] permittivities = topology.spec().permittivities(1);
        try (VtkImage image = new VtkImage(file, topology.box(), topology.spec().spacingAngstrom())) {
            image.links("flux", link -> solved.flux()[link]);
            image.sites("potential_kt_per_e", site -> solved.potentialKt()[site]);
            image.sites(
                    "permittivity",
                    site -> Double.isInfinite(permittivities[species[site]]) ? 0 : permittivities[species[site]]);
        }
    }
}
