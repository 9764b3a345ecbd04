package org.dielmc.analyzers.salt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.apache.commons.math3.util.FastMath;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.analyzers.lattice.SolvedField;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.poisson.UniformGreen;
import org.dielmc.engine.system.BodyKind;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Constraint;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.FormulaUnit;
import org.dielmc.engine.system.SiteContents;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;

/**
 * Inserts test formula units into a snapshot. The mean of their weights is Z_{n+1} / Z_n.
 *
 * <p>Ions go in one after another, each on a site drawn by a guess of its Boltzmann factor, in the potential of those before it. The
 * weight divides the true factor by the chance of that draw, so a poor guess costs precision and nothing else. Part of the draws
 * follow the guess only halfway, or not at all, since the best site for an ion alone need not be the best for the unit.
 */
final class Insertion {
    /** The shares of the draws that follow the guess, its square root, and nothing. */
    private static final double[] WITH_MORE_TO_COME = {0.7, 0.15, 0.15};

    private static final double[] LAST = {0.8, 0.2, 0};
    private static final double[] LAST_IF_GUESSED_RIGHT = {1, 0, 0};

    private final Manifest manifest;
    private final FormulaUnit unit;
    private final FrameDecoder run;
    private final Grid grid;
    private final SolvedField field;

    private final List<Constraint> constraints;
    private final double[] source;

    /** By kind, the potential about a lone ion in a uniform medium of κ/ε = 1, once it is needed. */
    private final Map<Integer, double[]> uniformPotentials = new HashMap<>();

    Insertion(FrameDecoder run, FormulaUnit unit) {
        this.run = run;
        this.unit = unit;
        manifest = run.manifest();
        grid = run.grid();
        field = new SolvedField(manifest);
        constraints = Physics.constraints(manifest);
        source = new double[grid.box().sites()];
    }

    /**
     * One insertion.
     *
     * @param sites of the ions, in the order of {@link FormulaUnit#kinds}; they mean nothing if the weight is zero
     */
    record Attempt(double logWeight, int[] sites) {}

    /** Returns how many ions of a kind a frame holds. */
    static int count(Frame frame, int kind) {
        return Collections.frequency(frame.bodies().getIonKindList(), kind);
    }

    /** Makes so many insertions. Their random numbers follow from the snapshot alone. */
    List<Attempt> attempts(Frame frame, int insertions) {
        Snapshot snapshot = frame.snapshot();
        Set<String> unknown = new TreeSet<>(snapshot.getOtherEnergiesKtMap().keySet());
        unknown.remove(Chains.BENDING);
        if (!unknown.isEmpty()) {
            throw new AnalysisException("chemical-potential cannot evaluate the energy terms "
                    + String.join(", ", unknown) + " for a test ion.");
        }
        field.solve(frame.rung(), frame.species(), frame.charges());
        double[] potentialKt = field.potentialKt().clone();
        Solvation solvation = new Solvation(run, frame);
        Map<Integer, Solvation.Sites> sites = Map.of(
                unit.cation(),
                solvation.of(unit.cation(), constraints),
                unit.anion(),
                solvation.of(unit.anion(), constraints));
        double logLabels = 0;
        for (int kind : List.of(unit.cation(), unit.anion())) {
            for (int added = 1; added <= unit.ionsOf(kind); added++) {
                logLabels += FastMath.log(count(frame, kind) + added);
            }
        }
        SplittableRandom random = frame.random();
        List<Attempt> attempts = new ArrayList<>();
        for (int i = 0; i < insertions; i++) {
            int[] taken = new int[unit.ions()];
            attempts.add(new Attempt(
                    logWeight(frame, solvation, sites, potentialKt.clone(), random, taken) - logLabels, taken));
        }
        return attempts;
    }

    private double logWeight(
            Frame frame,
            Solvation solvation,
            Map<Integer, Solvation.Sites> sites,
            double[] potentialKt,
            SplittableRandom random,
            int[] taken) {
        int[] kinds = unit.kinds();
        double logWeight = 0;
        for (int i = 0; i < kinds.length; i++) {
            int charge = manifest.getIonKinds(kinds[i]).getCharge();
            Solvation.Sites own = Objects.requireNonNull(sites.get(kinds[i]));
            double[] feltKt = run.cloud(kinds[i]).smooth(grid, potentialKt);
            double[] guessKt = new double[feltKt.length];
            Arrays.setAll(guessKt, site -> charge * feltKt[site] + own.contactKt()[site] + own.guessedSelfKt()[site]);
            for (int earlier = 0; earlier < i; earlier++) {
                exclude(
                        new WithIon(frame, taken[earlier], Physics.ion(manifest, kinds[earlier])),
                        Physics.ion(manifest, kinds[i]),
                        guessKt);
            }
            double[] shares =
                    i + 1 < kinds.length ? WITH_MORE_TO_COME : solvation.isUniform() ? LAST_IF_GUESSED_RIGHT : LAST;
            Optional<Draw> draw = Draw.of(guessKt, shares, random);
            if (draw.isEmpty()) {
                return Double.NEGATIVE_INFINITY;
            }
            taken[i] = draw.get().site();
            logWeight -= charge * feltKt[taken[i]]
                    + own.contactKt()[taken[i]]
                    + draw.get().logChance();
            logWeight -= solvation.isUniform()
                    ? addInUniformMediumKt(frame, kinds[i], taken[i], potentialKt)
                    : addKt(frame, kinds[i], taken[i], potentialKt);
        }
        return logWeight;
    }

    /** A frame with one test ion in it. */
    private record WithIon(Frame frame, int at, BodyKind ion) implements SiteContents {
        @Override
        public Grid grid() {
            return frame.grid();
        }

        @Override
        public int species(int site) {
            return frame.species(site);
        }

        @Override
        public boolean holdsCharge(int site) {
            return site == at || frame.holdsCharge(site);
        }

        @Override
        public double hardRadius(int site) {
            return site == at ? ion.hardRadius() : frame.hardRadius(site);
        }
    }

    /** Gives an infinite energy to the sites that one test ion closes to the next. */
    private void exclude(WithIon contents, BodyKind next, double[] energyKt) {
        int cell = grid.cellOfSite(contents.at());
        for (Constraint constraint : constraints) {
            int reach = constraint.reach();
            int width = 2 * reach + 1;
            for (int i = 0; i < width * width * width; i++) {
                int site = grid.site(cell, i / width / width - reach, i / width % width - reach, i % width - reach);
                if (Double.isFinite(energyKt[site]) && !constraint.admits(contents, site, next)) {
                    energyKt[site] = Double.POSITIVE_INFINITY;
                }
            }
        }
    }

    /** Adds an ion's potential, and returns its self-energy. Both have the background that the whole unit's charges cancel. */
    private double addKt(Frame frame, int kind, int site, double[] potentialKt) {
        Arrays.fill(source, 0);
        run.cloud(kind).deposit(manifest.getIonKinds(kind).getCharge(), grid, grid.cellOfSite(site), source);
        field.solveGrounded(frame.rung(), frame.species(), source);
        Arrays.setAll(potentialKt, other -> potentialKt[other] + field.potentialKt()[other]);
        return field.energyKt();
    }

    /** As {@link #addKt}, by shifting one solution. */
    private double addInUniformMediumKt(Frame frame, int kind, int site, double[] potentialKt) {
        Dielectric medium = frame.medium();
        double scaleKt = medium.kappa() / medium.site(0);
        double[] about = uniformPotentials.computeIfAbsent(kind, this::uniformPotential);
        Box box = grid.box();
        Point at = box.point(site);
        for (int x = 0, from = 0; x < box.nx(); x++) {
            for (int y = 0; y < box.ny(); y++) {
                int row = box.index(at.x() + x, at.y() + y, 0);
                for (int z = 0; z < box.nz(); z++) {
                    potentialKt[row + (at.z() + z) % box.nz()] += scaleKt * about[from++];
                }
            }
        }
        double felt = 0;
        for (int i = 0; i < Cloud.SITES; i++) {
            felt += run.cloud(kind).share(i) * about[box.index(Cloud.offset(i))];
        }
        return scaleKt * manifest.getIonKinds(kind).getCharge() * felt / 2;
    }

    private double[] uniformPotential(int kind) {
        double[] potential = UniformGreen.potential(
                grid.box(), run.cloud(kind), manifest.getIonKinds(kind).getCharge(), 1e-9);
        double mean = Arrays.stream(potential).sum() / potential.length;
        Arrays.setAll(potential, site -> potential[site] - mean);
        return potential;
    }
}
