package org.dielmc.cli.prepare;

import static org.dielmc.report.text.Numbers.plain;
import static org.dielmc.report.text.Numbers.significant;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dielmc.analyzers.titration.Groups;
import org.dielmc.cli.resources.Resources;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.matter.Lamellae;
import org.dielmc.engine.matter.Start;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.system.AcidBase;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.FixedRegion;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.proto.Manifest;
import org.dielmc.report.text.CompositionText;
import org.dielmc.report.text.Numbers;
import org.dielmc.runfile.RunFile;
import org.dielmc.runfile.Schedule;
import org.dielmc.streaming.Composition;

/** What {@code check} prints: the run file in words, with the quantities that follow from it. */
final class SystemDescription {
    static final int MOST_LINES = 20;

    private final RunFile file;
    private final SystemSpec system;
    private final Topology topology;
    private final Manifest manifest;
    private final StringBuilder out = new StringBuilder();

    SystemDescription(RunFile file, Topology topology, Manifest manifest) {
        this.manifest = manifest;
        this.file = file;
        this.system = file.system();
        this.topology = topology;
    }

    String text() {
        Box box = system.box();
        Resources needs = Resources.of(file);
        add("Name", file.name());
        add("Seed", file.seed().isPresent() ? Long.toString(file.seed().getAsLong()) : "drawn when the run starts");
        add(
                "Box",
                box.nx() + " × " + box.ny() + " × " + box.nz() + " = " + box.sites() + " sites of "
                        + plain(system.spacingAngstrom()) + " Å, at " + plain(system.temperatureKelvin()) + " K");
        add("Species", species());
        add(
                "Chains",
                Composition.of(manifest).parts(Composition.Kind.CHAINS).stream()
                        .map(this::chains)
                        .toList());
        add(
                "Particles",
                system.particles().stream()
                        .map(p -> p.count() + " of " + p.species()
                                + (p.charge() == 0 ? "" : " with charge " + signed(p.charge())) + ", "
                                + fraction(p.count()))
                        .toList());
        add("Fixed", system.fixed().stream().map(this::region).toList());
        add(
                "Field",
                topology.hasAppliedField()
                        ? List.of("[" + listed(system.fieldVoltsPerNm()) + "] V/nm"
                                + (file.vary().values().isEmpty() ? "" : " on the first rung"))
                        : List.<String>of());
        IonDescription ions = new IonDescription(system);
        add("Ions", ions.amounts(manifest));
        add("Solvation", ions.solvation());
        add("Binding", new BindingDescription(system).lines());
        add("Reservoir", ions.reservoir(manifest));
        add("Titration", Groups.of(manifest).stream().map(this::titration).toList());
        add(
                "Charges",
                system.charges().stream()
                        .map(c -> signed(c.charge()) + " e at " + c.at()
                                + (c.bornRadiusAngstrom() == 0
                                        ? ""
                                        : ", Born radius " + plain(c.bornRadiusAngstrom()) + " Å")
                                + IonDescription.core(c.hardRadiusAngstrom()))
                        .toList());
        add("Contacts", system.contacts().stream().map(this::contact).toList());
        add("Screening", ions.screening());
        add("Sampler", sampler());
        add("Ladder", ladder());
        add("Copies", copies());
        add("Run", schedule());
        add("Memory", "about " + Numbers.bytes(needs.memory()));
        add("Disk", "at most about " + Numbers.bytes(needs.disk()));
        add("As pods", needs.pods());
        return out.toString();
    }

    private List<String> species() {
        int[] sites = topology.siteCounts(true);
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < sites.length; i++) {
            Species species = system.species().get(i);
            lines.add(species.name() + (i == topology.solvent() ? " (solvent)" : "")
                    + (species.conducts() ? ": a conductor" : ": ε = " + plain(species.permittivity())) + ", "
                    + sites[i] + " sites, " + fraction(sites[i])
                    + (species.conducts()
                            ? ""
                            : ", Bjerrum length " + significant(system.bjerrumLengthAngstrom(species.permittivity()), 4)
                                    + " Å"));
        }
        return lines;
    }

    private String titration(Groups groups) {
        AcidBase acidBase = groups.acidBase();
        return groups.name() + ": " + groups.size() + (acidBase.charge() < 0 ? " acid" : " basic")
                + (groups.size() == 1 ? " group" : " groups") + " of pKa "
                + plain(acidBase.pka()) + "; at pH " + plain(manifest.getSalt().getPh(0))
                + " the ideal degree of ionisation is "
                + significant(acidBase.idealIonisation(manifest.getSalt().getPh(0)), 3);
    }

    private String contact(Contact contact) {
        return contact.first() + " with " + contact.second() + ": " + plain(contact.energyKt()) + " kT"
                + (contact.energyKjPerMol() == 0
                        ? ""
                        : " and " + plain(contact.energyKjPerMol()) + " kJ/mol, which is "
                                + significant(contact.totalKt(system.temperatureKelvin()), 4) + " kT in all");
    }

    /** Of a polydisperse table, the blocks are those of its last and longest chain. */
    private String chains(Composition.Part table) {
        int[] tables = system.tables();
        Chains chains = system.chains()
                .get(IntStream.range(0, tables.length)
                        .filter(group -> table.name().equals(Integer.toString(tables[group])))
                        .max()
                        .orElseThrow());
        String blocks =
                chains.blocks().stream().limit(6).map(SystemDescription::block).collect(Collectors.joining(" + "))
                        + (chains.blocks().size() > 6 ? " + ..." : "");
        String beads = chains.blocks().stream()
                .collect(Collectors.groupingBy(
                        each -> List.of(each.species(), each.charge()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(alike -> block(new Block(
                        alike.get(0).species(),
                        alike.stream().mapToInt(Block::length).sum(),
                        alike.get(0).charge())))
                .collect(Collectors.joining(" and "));
        boolean plain = table.shape().isEmpty() && table.dispersity() == 1;
        return table.count()
                + (plain ? " of " + table.length() + " beads" : " " + CompositionText.molecules(table))
                + (table.shape().isEmpty()
                        ? " (" + (table.dispersity() > 1 ? "the longest: " : "") + blocks + "), "
                        : " (" + beads + "), ")
                + fraction(table.length() * table.count())
                + chains.architecture()
                        .network()
                        .map(diamond -> ", " + diamond.crosslinks() + " crosslinks and " + diamond.strands()
                                + " strands, fully stretched in a box of " + diamond.longestEdge(0) + " × "
                                + diamond.longestEdge(1) + " × " + diamond.longestEdge(2))
                        .orElse("")
                + (chains.bendingKt() == 0 ? "" : ", bending energy " + plain(chains.bendingKt()) + " kT")
                + (chains.graftedTo() == null ? "" : ", grafted to " + chains.graftedTo());
    }

    private static String block(Block block) {
        return block.length() + " " + block.species()
                + (block.charge() == 0 ? "" : " of charge " + signed(block.charge()));
    }

    private String region(FixedRegion region) {
        return (region.name().isEmpty() ? "" : region.name() + ": ")
                + region.shape().sites(system.box()).cardinality() + " sites of " + region.species()
                + (region.isElectrode()
                        ? ", held at " + plain(region.potentialVolts().orElseThrow()) + " V"
                        : "")
                + (region.surfaceCharge() == 0 ? "" : ", surface charge " + signed(region.surfaceCharge()) + " e");
    }

    private List<String> sampler() {
        Method method = file.sampler().method();
        List<String> lines = new ArrayList<>();
        lines.add(method.key()
                + (method == Method.DUAN
                        ? " with η = " + plain(file.sampler().duanEta()) + " and k = "
                                + file.sampler().duanUpdates()
                        : "")
                + (file.sampler().singleSiteMoves() ? ", single-site moves" : "")
                + (system.bondCrossing() ? ", bonds may cross" : ""));
        file.methodReason().ifPresent(reason -> lines.add("chosen because " + reason));
        method.bias().ifPresent(lines::add);
        return lines;
    }

    private List<String> ladder() {
        List<String> lines = new ArrayList<>();
        String anchors = file.vary().systems().stream()
                .map(SystemSpec::anchor)
                .distinct()
                .collect(Collectors.joining(" or "));
        lines.add("dielectric contrast η = "
                + listed(
                        file.etas().stream().distinct().count() == 1
                                ? file.etas().subList(0, 1)
                                : file.etas()) + ", scaled about the permittivity of " + anchors
                + (file.etas().size() > 1
                        ? ", replica exchange every " + file.schedule().exchangeEvery() + " sweeps"
                        : ""));
        file.vary().values().forEach((key, values) -> lines.add(key + " = " + listed(values)));
        if (lines.size() > 1) {
            lines.add(
                    "Each value is one rung of the replica-exchange ladder. The lines above describe the first rung.");
        }
        return lines;
    }

    private static String listed(List<Double> values) {
        return values.stream().map(Numbers::plain).collect(Collectors.joining(", "));
    }

    private String copies() {
        if (file.copies() == 1) {
            return "1, so nothing tests whether results depend on the starting configuration; see run.copies";
        }
        return file.copies() + (file.startFrom().isPresent() ? " from one start" : " from different starts")
                + ", which makes " + file.replicas() + " replicas";
    }

    private List<String> schedule() {
        Schedule schedule = file.schedule();
        List<String> lines = new ArrayList<>();
        lines.add(schedule.sweeps() + " sweeps, measured every " + schedule.measureEvery() + " ("
                + schedule.sweeps() / schedule.measureEvery() + " snapshots per rung"
                + (file.copies() > 1 ? " in each copy), " : "), ")
                + (schedule.fieldEvery() == 0
                        ? "without the electric field"
                        : "the electric field every " + schedule.fieldEvery()));
        schedule.targetErrors().forEach((name, error) -> lines.add("target error " + plain(error) + " on " + name));
        schedule.maxSeconds().ifPresent(seconds -> lines.add("stops after " + plain(seconds) + " s"));
        if (file.start() == Start.SLAB) {
            lines.add("starts from a slab across " + "xyz".charAt(system.box().longestAxis()));
        }
        if (file.startFrom().isEmpty() && file.start().givesLamellae(file.copies(), system)) {
            lines.add((file.copies() > 1 ? "every other copy starts" : "starts") + " from lamellae across "
                    + "xyz".charAt(system.box().longestAxis()) + ", with a period of "
                    + significant(Lamellae.period(system, file.startPeriods()), 3)
                    + " u (lattice spacings)");
        }
        file.startFrom().ifPresent(path -> lines.add("starts from " + path));
        return lines;
    }

    private String fraction(long sites) {
        return "volume fraction " + significant((double) sites / system.box().sites(), 4);
    }

    static String signed(double charge) {
        return (charge > 0 ? "+" : "") + plain(charge);
    }

    private void add(String heading, String line) {
        out.append(String.format(Locale.ROOT, "%-10s %s\n", heading, line));
    }

    private void add(String heading, List<String> lines) {
        for (int i = 0; i < Math.min(lines.size(), MOST_LINES); i++) {
            add(i == 0 ? heading : "", lines.get(i));
        }
        if (lines.size() > MOST_LINES) {
            add("", "and " + (lines.size() - MOST_LINES) + " more");
        }
    }
}
