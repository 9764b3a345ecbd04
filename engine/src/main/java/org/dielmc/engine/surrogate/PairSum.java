package org.dielmc.engine.surrogate;

import java.util.Arrays;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;

/**
 * Sums over a list of the charges, at O(charges) for each that a proposal shifts. That suits few charges in a large box.
 */
final class PairSum implements PairEnergy {
    private final PairTable green;
    private final Configuration matter;
    private final Grid grid;

    /** For each site that holds a mobile charge, its entry. */
    private final int[] entryAt;

    private int[] cells = {};
    private int[] offsets = {};
    private int[] charges = {};
    private int[] clouds = {};
    private int entries;

    /** For each shift of the proposal that is being weighed, its entry. */
    private int[] shifted = {};

    private int entriesBefore;

    PairSum(PairTable green, Configuration matter) {
        this.green = green;
        this.matter = matter;
        grid = matter.grid();
        entryAt = new int[grid.box().sites()];
    }

    @Override
    public void read() {
        entries = 0;
        for (int body = 0; body < matter.bodies(); body++) {
            if (matter.charge(body) != 0) {
                int entry = newEntry(matter.topology().cloudOf(matter.kind(body)));
                put(entry, matter.cell(body), matter.charge(body));
                entryAt[grid.site(matter.cell(body))] = entry;
            }
        }
    }

    private int newEntry(int cloud) {
        if (entries == cells.length) {
            cells = Arrays.copyOf(cells, 2 * entries + 1);
            offsets = Arrays.copyOf(offsets, cells.length);
            charges = Arrays.copyOf(charges, cells.length);
            clouds = Arrays.copyOf(clouds, cells.length);
        }
        clouds[entries] = cloud;
        put(entries, 0, 0);
        return entries++;
    }

    private void put(int entry, int cell, int charge) {
        cells[entry] = cell;
        offsets[entry] = green.asSource(cell, clouds[entry]);
        charges[entry] = charge;
    }

    @Override
    public double shift(Proposal proposal) {
        if (shifted.length < proposal.shifts()) {
            shifted = new int[2 * proposal.shifts()];
        }
        entriesBefore = entries;
        long twice = 0;
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            int from = proposal.fromCell(shift);
            int to = proposal.toCell(shift);
            int charge = proposal.charge(shift);
            int entry = from == Proposal.NOWHERE ? newEntry(matter.cloudOf(proposal, shift)) : entryAt[grid.site(from)];
            shifted[shift] = entry;
            charges[entry] = 0;
            if (to == Proposal.NOWHERE) {
                twice -= twiceEnergy(charge, from, clouds[entry]);
                continue;
            }
            twice += from == Proposal.NOWHERE
                    ? twiceEnergy(charge, to, clouds[entry])
                    : 2L * charge * potentialGain(from, to, clouds[entry]);
            put(entry, to, charge);
        }
        return (double) twice * green.unit / 2;
    }

    /** Returns twice the energy of one charge with all the others, and with itself. The table's arbitrary zero cancels only if the latter is included. */
    private long twiceEnergy(int charge, int cell, int cloud) {
        int here = green.asProbe(cell, cloud);
        long sum = 0;
        for (int i = 0; i < entries; i++) {
            sum += (long) charges[i] * green.values[here - offsets[i]];
        }
        return charge * (2 * sum + (long) charge * green.values[here - green.asSource(cell, cloud)]);
    }

    private long potentialGain(int from, int to, int cloud) {
        int[] values = green.values;
        int before = green.asProbe(from, cloud);
        int after = green.asProbe(to, cloud);
        long sum = 0;
        for (int i = 0; i < entries; i++) {
            sum += (long) charges[i] * (values[after - offsets[i]] - values[before - offsets[i]]);
        }
        return sum;
    }

    @Override
    public void keep(Proposal proposal) {
        boolean anyGone = false;
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            if (proposal.toCell(shift) == Proposal.NOWHERE) {
                anyGone = true;
            } else {
                entryAt[grid.site(proposal.toCell(shift))] = shifted[shift];
            }
        }
        for (int entry = entries - 1; anyGone && entry >= 0; entry--) {
            if (charges[entry] == 0 && entry < --entries) {
                clouds[entry] = clouds[entries];
                put(entry, cells[entries], charges[entries]);
                entryAt[grid.site(cells[entry])] = entry;
            }
        }
    }

    @Override
    public void undo(Proposal proposal) {
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            if (proposal.fromCell(shift) != Proposal.NOWHERE) {
                put(shifted[shift], proposal.fromCell(shift), proposal.charge(shift));
            }
        }
        entries = entriesBefore;
    }

    @Override
    public Runnable mark() {
        return this::read;
    }
}
