package org.dielmc.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dielmc.engine.Replica;
import org.dielmc.engine.Simulation;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.matter.Start;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.Hop;
import org.dielmc.engine.move.KinkIonSwap;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.move.MoveTally;
import org.dielmc.engine.move.Reach;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.sampler.Tuning;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each rung gets the moves that pay there. */
class TunerTest {
    private static Tuning tuning(SystemSpec.Builder system, SamplerSpec sampler) {
        return Sampling.simulation(system.build(), sampler).rung(1).tuning();
    }

    private static Map<String, MoveQuota> mix(SystemSpec.Builder system, Method method) {
        return byName(tuning(system, SamplerSpec.of(method)).mix());
    }

    private static Map<String, MoveQuota> byName(List<MoveQuota> mix) {
        return mix.stream()
                .filter(quota -> quota.turns() > 0)
                .collect(Collectors.toMap(quota -> quota.move().name(), quota -> quota));
    }

    private static SystemSpec.Builder melt(int chains) {
        return Systems.water(Box.cube(10)).add(new Species("alike", 80)).add(Chains.of("alike", 25, chains));
    }

    private static SystemSpec.Builder polyelectrolyte() {
        List<Block> blocks = IntStream.range(0, 12)
                .mapToObj(bead -> new Block("oil", 1, -(bead % 2)))
                .toList();
        return Systems.oilInWater(10).add(new Chains(blocks, 2, null)).add(new Ions("counter", 1, 12));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void everyBodyIsTriedEachSweepAndSingleSiteMeansNoMore(Method method) {
        SystemSpec.Builder system = polyelectrolyte().add(new Particles("oil", 5));
        Map<String, Integer> bodies = Map.of("bead-step", 24, "particle-hop", 5, "ion-hop", 12);
        Map<String, MoveQuota> all = mix(system, method);
        bodies.forEach((move, count) -> assertThat(all.get(move).turns()).isGreaterThanOrEqualTo(count));
        Tuning single = tuning(system, SamplerSpec.of(method).withSingleSiteMoves(true));
        assertThat(single.mix().stream()
                        .collect(Collectors.toMap(quota -> quota.move().name(), quota -> (int) quota.attempts())))
                .isEqualTo(bodies);
        assertThat(single.jumps().mix()).isEmpty();
    }

    @Test
    void aMeltTradesBeadStepsForBetterMovesUnlessTheMixIsFixed() {
        int beads = 25 * 37;
        assertThat(mix(melt(37), Method.EXACT).get("bead-step").turns()).isBetween(beads / 8, beads / 2);
        for (Method method : List.of(Method.MAGGS, Method.DUAN)) {
            assertThat(mix(melt(37), method).get("bead-step").turns()).isGreaterThanOrEqualTo(beads);
        }
        assertThat(byName(tuning(melt(37), SamplerSpec.of(Method.EXACT).withSingleSiteMoves(true))
                                .mix())
                        .get("bead-step")
                        .turns())
                .isEqualTo(beads);
    }

    @Test
    void aCoacervateIsRewiredThoughFewBridgesAreAccepted() {
        SystemSpec.Builder system = Systems.oilInWater(12)
                .spacingAngstrom(4)
                .add(new Chains(List.of(new Block("oil", 30, 1)), 8, null))
                .add(new Chains(List.of(new Block("oil", 30, -1)), 8, null));
        assertThat(mix(system, Method.CORRECTED)).containsKey("double-bridge");
    }

    @Test
    void theChainsOfACoacervateAreCoilsThatTravelInRoundsOfJumps() {
        SystemSpec.Builder system = Systems.water(Box.cube(12))
                .spacingAngstrom(4.25)
                .add(new Species("polymer", 40))
                .add(new Chains(List.of(new Block("polymer", 30, 1)), 8, null))
                .add(new Chains(List.of(new Block("polymer", 30, -1)), 8, null));
        Tuning tuning = tuning(system, SamplerSpec.of(Method.CORRECTED));
        assertThat(byName(tuning.jumps().mix()))
                .containsKeys("reptation", "kink-transport")
                .doesNotContainKey("bond-change");
        assertThat(byName(tuning.mix()).get("bead-step").turns())
                .as("the steps that are left to 480 beads")
                .isLessThan(2 * 480);
    }

    @ParameterizedTest
    @CsvSource({"400, true", "20, false"})
    void aLargerCoacervateNeedsNoSolvesIfItHasSaltToSwapWith(int pairs, boolean swaps) {
        SystemSpec.Builder system = Systems.salted(Systems.water(Box.cube(28)), pairs)
                .spacingAngstrom(4.25)
                .add(new Species("polymer", 40))
                .add(new Chains(List.of(new Block("polymer", 30, 1)), 80, null))
                .add(new Chains(List.of(new Block("polymer", 30, -1)), 80, null));
        Tuning tuning = tuning(system, SamplerSpec.of(Method.CORRECTED));
        assertThat(tuning.jumps().mix().isEmpty()).isEqualTo(swaps);
        assertThat(byName(tuning.mix()))
                .as("the moves in the field, which hardly ever lets a charge cross a coil")
                .doesNotContainKey("reptation");
        assertThat(byName(swaps ? tuning.mix() : tuning.jumps().mix()))
                .containsKey(swaps ? "kink-ion-swap" : "kink-transport");
    }

    @Test
    void onlyCoIonsCountTowardSwaps() {
        Topology topology = Topology.of(Systems.oilInWater(12)
                .add(new Chains(List.of(new Block("oil", 20, -1), new Block("oil", 5)), 4, null))
                .add(new Ions("cation", 1, 85))
                .add(new Ions("anion", -1, 5))
                .add(new Ions("tracer", 0, 50))
                .build());
        assertThat(new KinkIonSwap(topology, topology.ions()).persistence()).isEqualTo(5.0 / 100);
    }

    @Test
    void boundIonsOfUnlikeSizesJumpInPairsWithinTheField() {
        SystemSpec.Builder system = SystemSpec.builder(Box.cube(12), new Species("ether", 7.5))
                .spacingAngstrom(10)
                .temperatureKelvin(450)
                .add(new Ions("cation", 1, 40))
                .add(new Ions("anion", -1, 40).withBornRadius(8));
        assertThat(mix(system, Method.CORRECTED)).containsKeys("ion-pair-jump", "ion-pair-transfer");
    }

    /** Only the field's moves include a plain reptation here, since the jumps take a counterion along. */
    @Test
    void aStoredTuningHasTheSameMoves() {
        SystemSpec.Builder system = Systems.oilInWater(10)
                .add(new Chains(List.of(new Block("oil", 16, -1)), 1, null))
                .add(Chains.of("oil", 12, 10))
                .add(new Ions("counter", 1, 16));
        assertThat(mix(system, Method.CORRECTED))
                .containsKey("reptation")
                .containsOnlyKeys(mix(system, Method.CORRECTED).keySet());
    }

    @Test
    void lamellarPilotsIgnoreThePeriodsOfTheStart() {
        SystemSpec melt = Systems.oilInWater(10)
                .add(new Species("polar", 80))
                .add(new Chains(List.of(new Block("oil", 3), new Block("polar", 3)), 110, null))
                .add(new Contact("oil", "polar", 0.4))
                .build();
        Simulation simulation = Sampling.simulation(melt, Method.EXACT);
        assertThat(Pilot.starts(simulation.rung(1))).contains(Start.LAMELLAE);
        assertThat(Pilot.workspace(simulation.withStartPeriods(1).rung(1), Start.LAMELLAE)
                        .orElseThrow()
                        .matter()
                        .positions())
                .isEqualTo(Pilot.workspace(simulation.withStartPeriods(2).rung(1), Start.LAMELLAE)
                        .orElseThrow()
                        .matter()
                        .positions());
    }

    @Test
    void shortChainsThatAttractJumpButNotThroughWalls() {
        UnaryOperator<SystemSpec.Builder> attracting = system -> system.add(new Species("sticky", 80))
                .add(Chains.of("sticky", 4, 6))
                .add(new Contact("sticky", "sticky", -0.3));
        assertThat(mix(attracting.apply(Systems.water(Box.cube(8))), Method.EXACT))
                .containsKey("chain-jump");
        assertThat(mix(attracting.apply(Systems.slits(80, 8, 0, 0)), Method.EXACT))
                .doesNotContainKey("chain-jump");
    }

    @Test
    void chargedChainsSlideByTheirRepeatWithTheFieldIntegratedOut() {
        assertThat(mix(polyelectrolyte(), Method.EXACT)).containsKey("repeat-reptation");
        Tuning corrected = tuning(polyelectrolyte(), SamplerSpec.of(Method.CORRECTED));
        assertThat(byName(corrected.mix())).doesNotContainKey("reptation");
        assertThat(byName(corrected.jumps().mix())).containsKey("repeat-reptation");
    }

    @Test
    void eachTableOfChainsGetsAMoveThatSuitsIt() {
        SystemSpec.Builder system = Systems.slits(80, 8, 0, 0)
                .add(new Species("alike", 80))
                .add(new Chains(List.of(new Block("alike", 12)), 4, "wall at 0"))
                .add(Chains.of("alike", 40, 6));
        assertThat(mix(system, Method.EXACT)).containsKeys("pivot", "reptation");
    }

    @Test
    void chainsAreRewiredOnlyWhereTheyAreCrowdedAndCanStillStep() {
        assertThat(mix(melt(4), Method.EXACT)).doesNotContainKeys("double-bridge", "backbite");
        assertThat(mix(melt(37), Method.EXACT)).containsKey("double-bridge").doesNotContainKey("backbite");
        assertThat(mix(
                        Systems.water(Box.cube(10))
                                .add(new Species("alike", 80))
                                .add(Chains.of("alike", 10, 100)),
                        Method.EXACT))
                .containsOnlyKeys("bead-step");
        assertThat(mix(
                        Systems.oilInWater(14).add(Chains.of("oil", 200, 1)).add(new Contact("oil", "oil", -0.8)),
                        Method.EXACT))
                .containsKeys("backbite", "reptation");
    }

    @Test
    void theFluxIsRescaledWhereThatPaysButNeverUnderMaggs() {
        SystemSpec.Builder system =
                Systems.water(Box.cube(8)).add(new Species("oil", 2)).add(Chains.of("oil", 16, 4));
        assertThat(mix(system, Method.CORRECTED).get("reptation").flux()).isEqualTo(Flux.RESCALED);
        assertThat(mix(system, Method.MAGGS).values()).noneMatch(quota -> quota.flux() == Flux.RESCALED);
    }

    /** The shares of a particle's legal steps that an independent prototype accepted, with exact draws of the field. Ours weighs each link of a corner, and may do better. */
    @ParameterizedTest
    @CsvSource({"10.5, 0.26, 0.77", "2, 0.03, 0.58"})
    void rescalingRaisesTheAcceptanceAsItShould(double permittivity, double fixed, double rescaled) {
        SystemSpec system = Systems.water(Box.cube(8))
                .add(new Species("oil", permittivity))
                .add(new Particles("oil", 64))
                .build();
        Simulation simulation = Sampling.simulation(system, Method.CORRECTED);
        Map.of(Flux.FIXED, fixed, Flux.RESCALED, rescaled).forEach((flux, expected) -> {
            Replica replica = simulation.start(
                    0,
                    simulation
                            .rung(1)
                            .withMix(List.of(MoveQuota.of(Hop.ofParticles(simulation.topology(), Reach.AXIAL))
                                    .with(flux))));
            replica.sweep(2000);
            MoveTally hops = MoveTally.find(replica.tallies(), "particle-hop");
            assertThat(hops.accepted() / (hops.attempted() * (1 - 63.0 / 511)))
                    .isBetween(expected - 0.03, flux == Flux.FIXED ? expected + 0.03 : 1);
        });
    }
}
