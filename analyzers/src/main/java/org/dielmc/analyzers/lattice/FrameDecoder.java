package org.dielmc.analyzers.lattice;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.system.BodyKind;
import org.dielmc.engine.system.BondGraph;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.proto.FixedSites;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;
import org.jspecify.annotations.Nullable;

/** Turns one run's snapshots into {@link Frame}s, and holds what they all share. It and its frames are for one thread. */
public final class FrameDecoder {
    private final Manifest manifest;
    private final Lattice lattice;
    private final Grid grid;
    private final IonRoster roster;
    private final List<Cloud> clouds;
    private final Map<Double, Cloud> cloudsOfMatter = new HashMap<>();
    private final Map<Integer, Dielectric> media = new HashMap<>();
    private @Nullable Fourier fourier;
    private @Nullable BondGraph graph;

    public FrameDecoder(Manifest manifest) {
        this.manifest = manifest;
        lattice = new Lattice(manifest);
        grid = new Grid(Lattice.box(manifest));
        roster = new IonRoster(manifest);
        clouds = IntStream.range(0, manifest.getIonKindsCount())
                .mapToObj(kind -> Physics.cloud(manifest, kind))
                .toList();
    }

    /** Takes a snapshot that fits the manifest. */
    public Frame decode(Snapshot snapshot) {
        return new Frame(this, snapshot);
    }

    public Manifest manifest() {
        return manifest;
    }

    public Lattice lattice() {
        return lattice;
    }

    public Grid grid() {
        return grid;
    }

    public IonRoster roster() {
        return roster;
    }

    /** Returns how a kind of ion spreads its charge. */
    public Cloud cloud(int kind) {
        return clouds.get(kind);
    }

    Cloud cloud(BodyKind kind) {
        return kind.isIon() ? cloud(kind.number()) : cloudsOfMatter.computeIfAbsent(kind.bornRadius(), Cloud::ofIon);
    }

    /** Returns κ, the permittivities and the voltages on a rung. */
    public Dielectric medium(int rung) {
        return media.computeIfAbsent(rung, any -> SolvedField.medium(manifest, rung));
    }

    /** Returns the bonds of all the manifest's bodies. */
    public BondGraph graph() {
        if (graph == null) {
            graph = new BondGraph(manifest.getBodies().getSpeciesCount(), Molecules.bonds(manifest.getBodies()));
        }
        return graph;
    }

    public Fourier fourier() {
        if (fourier == null) {
            fourier = new Fourier(lattice);
        }
        return fourier;
    }

    /** Returns a new array of each site's species with no bodies present: the solvent, or a fixed region's. */
    byte[] background() {
        byte[] species = new byte[lattice.sites()];
        Arrays.fill(species, (byte) manifest.getSolvent());
        for (FixedSites fixed : manifest.getFixedSitesList()) {
            Arrays.fill(
                    species, fixed.getFirstSite(), fixed.getFirstSite() + fixed.getCount(), (byte) fixed.getSpecies());
        }
        return species;
    }
}
