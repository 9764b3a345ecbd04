package org.dielmc.runfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dielmc.runfile.Samples.with;

import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MoleculeKeysTest {
    private static final String COUNTERIONS = "[[ions]]\nname = 'Na'\ncharge = 1\ncount = 'neutralize'\n";

    private static Topology molecules(String keys) {
        return Topology.of(
                with(COUNTERIONS, "box.size=40", "chains=[{" + keys + "}]").system());
    }

    private static List<Integer> bondedTo(Topology topology, int bead) {
        return topology.bondedTo(bead).sorted().boxed().toList();
    }

    @Test
    void theArmsOfAStarAndOfACombFollowTheirBackboneFromTheInsideOutward() {
        Topology star =
                molecules("shape='star', species='PS', count=2, arms=3, arm={blocks=[['PS', 1], ['PEO', 2, -1]]}");
        assertThat(star.beads()).isEqualTo(20);
        assertThat(star.ions()).isEqualTo(12);
        assertThat(bondedTo(star, 10)).containsExactly(11, 14, 17);
        assertThat(IntStream.range(0, 5).map(star::charge)).containsExactly(0, 0, -1, -1, 0);
        Topology comb =
                molecules("shape='comb', species='PS', length=6, count=1, arms=2, arm={species='PEO', length=2}");
        assertThat(bondedTo(comb, 1)).containsExactly(0, 2, 6);
        assertThat(bondedTo(comb, 4)).containsExactly(3, 5, 8);
        assertThat(bondedTo(comb, 9)).containsExactly(8);
    }

    @Test
    void aNetworkHasFourStrandsAtEachCrosslink() {
        Topology network = molecules(
                "shape='network', species='PS', cells=[1, 2, 3], strand={species='PEO', length=12, charge=-1}");
        assertThat(IntStream.range(0, network.beads()).map(network.graph(0)::degree))
                .hasSize(6 * (8 + 16 * 12))
                .containsExactlyElementsOf(IntStream.range(0, network.beads())
                        .mapToObj(bead -> bead < 48 ? 4 : 2)
                        .toList());
        assertThat(network.graph(0).strands())
                .hasSize(96)
                .allSatisfy(strand -> assertThat(strand).hasSize(14));
        assertThat(network.ions()).isEqualTo(96 * 12);
    }

    @Test
    void bondsFromEachBeadToTheNextMakeALinearChain() {
        assertThat(molecules("species='PS', length=3, count=1, bonds=[[2, 1], [0, 1]]")
                        .spec())
                .isEqualTo(molecules("species='PS', length=3, count=1").spec());
        assertThat(molecules("species='PS', length=3, count=1, bonds=[[0, 2], [2, 1]]")
                        .isLinear(0))
                .isFalse();
    }

    /** The most probable distribution has a dispersity of 2, and 1 − 1/e of its chains are shorter than the mean. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "species='PS', length=40, charge=-1 | 40",
                "blocks=[['PS', 20], ['PEO', 20, -1]] | 20",
                "blocks=[['PS', 1], ['PS', 19], ['PEO', 1, -1], ['PEO', 19, -1]] | 20",
                "blocks=[['PS', 1], ['PEO', 1, -1]], repeat=20 | 20"
            })
    void aDistributionKeepsTheBeadsAndTheCharge(String beads, int chargeEach) {
        Topology sample = molecules(beads + ", count=400, dispersity=2");
        int[] lengths =
                IntStream.range(0, sample.chains()).map(sample::chainLength).toArray();
        assertThat(lengths).hasSize(400);
        assertThat(sample.beads()).isEqualTo(16_000);
        assertThat(sample.ions()).isEqualTo(400 * chargeEach);
        assertThat(IntStream.of(lengths).map(length -> length * length).sum() / (400.0 * 40 * 40))
                .isCloseTo(2, within(0.02));
        assertThat(IntStream.of(lengths).filter(length -> length < 40).count() / 400.0)
                .isCloseTo(1 - 1 / Math.E, within(0.02));
        assertThat(sample.spec().tables()).containsOnly(0);
    }

    @Test
    void tooFewChainsForADistributionGetAWarning() {
        assertThat(with("", "chains=[{species='PS', length=20, count=2, dispersity=2}]")
                        .warnings())
                .singleElement()
                .asString()
                .contains("dispersity = 2 is simulated as 1.4");
    }

    @Test
    void aLadderVariesTheBendingOfOneTableWithAllItsLengths() {
        RunFile file = with(
                "",
                "chains=[{species='PS', length=9, count=5, dispersity=1.3}, {species='PEO', length=5, count=1, bending_kt=2}]",
                "exchange.vary={'chains.0.bending_kt'=[0, 1.5]}");
        assertThat(file.vary().systems())
                .map(SystemSpec::bendingKt)
                .containsExactly(List.of(0.0, 2.0), List.of(1.5, 2.0));
        assertThat(file.vary().systems().get(1).chains())
                .hasSize(6)
                .map(Chains::bendingKt)
                .containsExactly(1.5, 1.5, 1.5, 1.5, 1.5, 2.0);
    }

    @Test
    void anAddedPlaneChangesNoAmount() {
        SystemSpec system = with(
                        "[salt]\nmolar = 1",
                        "particles=[{species='PS', volume_fraction=0.2}]",
                        "box.size=[10, 12, 10]",
                        "box.added_planes=1")
                .system();
        assertThat(system.box()).isEqualTo(new Box(10, 13, 10));
        assertThat(system.particles().get(0).count()).isEqualTo(240);
        assertThat(system.ions().get(0).count()).isEqualTo(16);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        length=4, bonds=[[0, 1], [2, 3]]                      | chains[0].bonds: no path of bonds joins bead 2 to bead 0
        length=3, bonds=[[0, 1], [1, 3]]                      | there is no bead 3
        length=3, bonds=[[0, 1], [1, 2], [2, 1]]              | beads 1 and 2 are bonded twice
        length=2, bonds=[[0, 1], [1, 1]]                      | bead 1 is bonded to itself
        length=2, bonds=[0, 1]                                | must be a list of 2 items
        length=3, bonds=[[0, 1], [1, 2]], shape='ring'        | only one of shape and bonds
        length=2, shape='ring'                                | at least 3 beads
        shape='star', arms=27, arm={species='PS', length=1}   | bead 0 has 27 bonds
        shape='star', length=5, arms=3                        | arm = { species = "PS", length = 5 }
        shape='rng', length=5                                 | Did you mean "ring"?
        length=5, arms=3                                      | this key needs shape = "star" or shape = "comb"
        length=5, shape='ring', dispersity=1.2                | only linear chains can be polydisperse
        """)
    void aMistakeIsNamed(String keys, String words) {
        assertThat(Samples.refusal(Samples.BASE, "chains=[{species='PS', count=1, " + keys + "}]"))
                .contains(words);
    }
}
