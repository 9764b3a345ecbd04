package org.dielmc.report.results;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.engine.lattice.Box;
import org.dielmc.proto.ChainInfo;
import org.dielmc.proto.IonKind;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;
import org.dielmc.proto.SpeciesInfo;

/**
 * A frame's bodies, numbered as pictures and exports number them. A body's <em>type</em> is its species or, for an ion, its kind
 * counted on from the last species.
 */
public final class Contents {
    private final Manifest manifest;
    private final Frame frame;
    private final int[] chain;

    public Contents(FrameDecoder run, Snapshot snapshot) {
        manifest = run.manifest();
        frame = run.decode(snapshot);
        chain = new int[frame.bodies().getSpeciesCount()];
        for (int c = 0; c < frame.bodies().getChainsCount(); c++) {
            ChainInfo info = frame.bodies().getChains(c);
            Arrays.fill(chain, info.getFirstBody(), info.getFirstBody() + info.getLength(), c + 1);
        }
    }

    public static List<String> typeNames(Manifest manifest) {
        return Stream.concat(
                        manifest.getSpeciesList().stream().map(SpeciesInfo::getName),
                        manifest.getIonKindsList().stream().map(IonKind::getName))
                .toList();
    }

    public Manifest manifest() {
        return manifest;
    }

    public Frame frame() {
        return frame;
    }

    public Box box() {
        return frame.grid().box();
    }

    public int bodies() {
        return chain.length;
    }

    public int type(int body) {
        int species = frame.bodies().getSpecies(body);
        return species >= 0
                ? species
                : manifest.getSpeciesCount() + frame.bodies().getIonKind(body);
    }

    public int charge(int body) {
        return frame.bodies().getCharge(body);
    }

    /** Returns the number of a bead's chain, counting from 1, or 0 for a particle or an ion. */
    public int chain(int body) {
        return chain[body];
    }
}
