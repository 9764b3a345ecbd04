package org.dielmc.analyzers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dielmc.analyzers.host.Catalog;
import org.dielmc.proto.Bodies;
import org.dielmc.proto.ChainInfo;
import org.dielmc.proto.Curve;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.FixedSites;
import org.dielmc.proto.IonKind;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Snapshot;
import org.dielmc.proto.SpeciesInfo;
import org.dielmc.streaming.Floats;
import org.dielmc.streaming.RunFeatures;

/** Builds manifests and snapshots by hand. The species are water, A and B; the ions are plus (+2) and minus (−1). */
public final class TestRun {
    public static final int A = 1;
    public static final int B = 2;
    public static final int PLUS = 0;
    public static final int MINUS = 1;

    public final Manifest.Builder manifest = Manifest.newBuilder()
            .setFormat(1)
            .setRun("test")
            .setMeasureEvery(10)
            .addEta(1)
            .setKappa(2513)
            .setSpacingAngstrom(2.8)
            .addSpecies(SpeciesInfo.newBuilder().setName("water").setPermittivity(80))
            .addSpecies(SpeciesInfo.newBuilder().setName("A").setPermittivity(20))
            .addSpecies(SpeciesInfo.newBuilder().setName("B").setPermittivity(50))
            .addIonKinds(IonKind.newBuilder()
                    .setName("plus")
                    .setCharge(2)
                    .addHosts(0)
                    .addHosts(B))
            .addIonKinds(IonKind.newBuilder().setName("minus").setCharge(-1).addHosts(0));

    private final Bodies.Builder bodies = manifest.getBodiesBuilder();

    public TestRun(int nx, int ny, int nz) {
        manifest.addBox(nx).addBox(ny).addBox(nz);
    }

    /** Returns a ladder of two rungs with some of everything. */
    public static TestRun mixed() {
        return unpinned().fixed(A, 0, 24);
    }

    /** As {@link #mixed}, without the wall. */
    public static TestRun unpinned() {
        TestRun run = new TestRun(5, 4, 6)
                .chain(A, A, B, B)
                .particles(A, 9)
                .ions(PLUS, 3)
                .ions(MINUS, 6);
        run.manifest.addEta(0.5).setFieldEvery(20);
        return run;
    }

    /** Returns water beside a reservoir at each of these levels. {@link #random} gives rung r from 4r + 1 to 4r + 3 formula units. */
    public static TestRun reservoirs(double... levelsKt) {
        TestRun run = new TestRun(10, 10, 10);
        run.manifest.clearEta().getSaltBuilder().setCation(PLUS).setAnion(MINUS);
        for (double levelKt : levelsKt) {
            run.manifest.addEta(1).getSaltBuilder().addChemicalPotentialKt(levelKt);
        }
        return run;
    }

    /** Returns a reservoir of pH 5 with a chain, in which A is an acid of pKa 4 and B a base of pKa 6. {@link #random} ionises half of the beads. */
    public static TestRun titrating() {
        TestRun run = reservoirs(-3).chain(A, A, B, A).fixed(0, 0, 100);
        run.bodies.setBeads(4);
        run.manifest.addFeatures(RunFeatures.TITRATION).getSaltBuilder().addPh(5);
        run.manifest.getSpeciesBuilder(A).setPka(4).setIonisedCharge(-1);
        run.manifest.getSpeciesBuilder(B).setPka(6).setIonisedCharge(1);
        return run;
    }

    public TestRun chain(int... species) {
        bodies.addChains(
                ChainInfo.newBuilder().setFirstBody(bodies.getSpeciesCount()).setLength(species.length));
        IntStream.of(species).forEach(one -> particles(one, 1));
        return this;
    }

    public TestRun particles(int species, int count) {
        IntStream.range(0, count)
                .forEach(i -> bodies.addSpecies(species).addCharge(0).addIonKind(-1));
        return this;
    }

    public TestRun ions(int kind, int count) {
        IntStream.range(0, count)
                .forEach(i -> bodies.addSpecies(-1)
                        .addCharge(manifest.getIonKinds(kind).getCharge())
                        .addIonKind(kind));
        return this;
    }

    public TestRun fixed(int species, int firstSite, int count) {
        manifest.addFixedSites(FixedSites.newBuilder()
                .setSpecies(species)
                .setFirstSite(firstSite)
                .setCount(count));
        return this;
    }

    public TestRun electrode(String name, double volts, int firstSite, int count) {
        if (manifest.getElectrodesCount() == 0) {
            manifest.addSpeciesBuilder().setName("metal").setPermittivity(Double.POSITIVE_INFINITY);
        }
        fixed(manifest.getSpeciesCount() - 1, firstSite, count);
        manifest.addPotentialVolts(volts)
                .addElectrodesBuilder()
                .setName(name)
                .addSites(manifest.getFixedSites(manifest.getFixedSitesCount() - 1));
        return this;
    }

    public int sites() {
        return manifest.getBox(0) * manifest.getBox(1) * manifest.getBox(2);
    }

    public int[] coordinates(int site) {
        return new int[] {
            site / manifest.getBox(2) / manifest.getBox(1),
            site / manifest.getBox(2) % manifest.getBox(1),
            site % manifest.getBox(2)
        };
    }

    public Snapshot at(int... positions) {
        return header(0, 1)
                .addAllPositions(IntStream.of(positions).boxed().toList())
                .build();
    }

    public Snapshot.Builder header(int rung, long sequence) {
        return Snapshot.newBuilder()
                .setRung(rung)
                .setEta(manifest.getEta(rung))
                .setSequence(sequence)
                .setSweeps(10 * sequence);
    }

    /** Returns snapshots of all rungs and copies in stream order, with the bodies on distinct free sites in random periodic images. */
    public List<Snapshot> random(int perRung) {
        Random random = new Random(1);
        List<Integer> free = new ArrayList<>(IntStream.range(0, sites()).boxed().toList());
        manifest.getFixedSitesList()
                .forEach(run -> free.removeIf(
                        site -> site >= run.getFirstSite() && site < run.getFirstSite() + run.getCount()));
        int copies = Math.max(1, manifest.getCopies());
        List<Snapshot> snapshots = new ArrayList<>();
        for (int i = 0; i < perRung * manifest.getEtaCount() * copies; i++) {
            Snapshot.Builder snapshot = header(
                            i / copies % manifest.getEtaCount(), i / copies / manifest.getEtaCount() + 1)
                    .setCopy(i % copies);
            Collections.shuffle(free, random);
            int units = manifest.getSalt().getChemicalPotentialKtCount() == 0
                    ? 0
                    : 4 * snapshot.getRung() + 1 + random.nextInt(3);
            snapshot.addAllSaltIons(units == 0 ? List.of() : List.of(units, 2 * units));
            for (int site : free.subList(0, bodies.getSpeciesCount() + 3 * units)) {
                for (int axis = 0; axis < 3; axis++) {
                    snapshot.addPositions(coordinates(site)[axis] + manifest.getBox(axis) * (random.nextInt(5) - 2));
                }
            }
            if (manifest.getSalt().getPhCount() > 0) {
                bodies.getSpeciesList()
                        .forEach(species -> snapshot.addCharges(
                                random.nextInt(2) * manifest.getSpecies(species).getIonisedCharge()));
            }
            double energy = random.nextGaussian();
            manifest.getEtaList().forEach(eta -> snapshot.addLadderEnergiesKt(energy * eta));
            if (manifest.getFieldEvery() > 0 && snapshot.getSweeps() % manifest.getFieldEvery() == 0) {
                float[] field = new float[3 * sites()];
                IntStream.range(0, field.length).forEach(link -> field[link] = (float) (link + random.nextGaussian()));
                snapshot.setField(Floats.pack(field));
            }
            snapshots.add(snapshot.setElectrostaticEnergyKt(energy)
                    .setReplica(snapshot.getCopy() * manifest.getEtaCount() + random.nextInt(2))
                    .build());
        }
        return snapshots;
    }

    public Analyzer start(String name) {
        Analyzer analyzer = Catalog.builtIn().get(name).get();
        analyzer.start(manifest.build());
        return analyzer;
    }

    /** Returns the first rung's results. */
    public RungResults analyze(String name, List<Snapshot> snapshots) {
        Analyzer analyzer = start(name);
        snapshots.forEach(analyzer::accept);
        return analyzer.results().get(0);
    }

    public static Estimate estimate(RungResults results, String name) {
        return results.getObservablesList().stream()
                .filter(each -> each.getName().equals(name))
                .findFirst()
                .orElseThrow()
                .getEstimate();
    }

    public static Curve curve(RungResults results, String family, String series) {
        return results.getCurvesList().stream()
                .filter(each ->
                        each.getFamily().equals(family) && each.getSeries().equals(series))
                .findFirst()
                .orElseThrow();
    }
}
