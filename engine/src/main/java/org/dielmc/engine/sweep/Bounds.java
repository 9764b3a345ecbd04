package org.dielmc.engine.sweep;

import org.dielmc.engine.matter.Proposal;

/** The region in which a thread may move the matter. For detailed balance, bounds that allow a change must allow its reverse. */
@FunctionalInterface
interface Bounds {
    Bounds NONE = new Bounds() {
        @Override
        public boolean contain(int cell) {
            return true;
        }

        @Override
        public boolean allow(Proposal proposal) {
            return true;
        }
    };

    boolean contain(int cell);

    default boolean allow(Proposal proposal) {
        for (int i = 0; i < proposal.landings(); i++) {
            if (!contain(proposal.target(i))) {
                return false;
            }
        }
        return true;
    }
}
