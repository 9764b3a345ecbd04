package org.dielmc.engine.system;

import static org.dielmc.engine.system.SystemChecks.require;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** The conditions that a system's electrodes and applied field must meet. */
final class BoundaryChecks {
    /** Each costs a solve for every snapshot, and an array over the box. */
    private static final int MOST_CONDUCTORS = 16;

    private BoundaryChecks() {}

    static void check(SystemSpec spec) {
        spec.species().stream().filter(Species::conducts).forEach(species -> checkMetal(spec, species));
        List<FixedRegion> electrodes = spec.electrodes();
        Conductors conductors = spec.conductors();
        require(
                conductors.count() <= MOST_CONDUCTORS,
                "There may be at most " + MOST_CONDUCTORS + " electrodes that do not touch.");
        for (int i = 0; i < electrodes.size(); i++) {
            FixedRegion electrode = electrodes.get(i);
            require(
                    spec.species().get(spec.speciesIndex(electrode.species())).conducts(),
                    "The species of the electrode \"" + electrode.name() + "\" needs an infinite permittivity.");
            require(
                    Double.isFinite(electrode.potentialVolts().orElseThrow()) && electrode.surfaceCharge() == 0,
                    "The electrode \"" + electrode.name()
                            + "\" needs a finite potential, which sets its charge. It cannot be given a surface charge too.");
            for (int earlier = 0; earlier < i; earlier++) {
                require(
                        conductors.conductorOf(earlier) != conductors.conductorOf(i)
                                || electrodes.get(earlier).potentialVolts().orElseThrow()
                                        == electrode.potentialVolts().orElseThrow(),
                        "The electrodes \"" + electrodes.get(earlier).name() + "\" and \"" + electrode.name()
                                + "\" touch and have different potentials, which is a short circuit. Leave a gap between them. The box is periodic, so its first and last planes touch too.");
            }
        }
        for (FixedCharge charge : spec.charges()) {
            require(
                    !conductors.holds(spec.box().index(charge.at())),
                    "The fixed charge at " + charge.at()
                            + " lies inside an electrode, where it has no effect. Move it out.");
        }
        require(
                spec.fieldVoltsPerNm().size() == 3
                        && spec.fieldVoltsPerNm().stream().allMatch(Double::isFinite),
                "An applied field needs three finite components.");
        for (int axis = 0; axis < 3; axis++) {
            if (spec.fieldVoltsPerNm().get(axis) != 0) {
                checkField(spec, conductors, axis);
            }
        }
    }

    private static void checkMetal(SystemSpec spec, Species metal) {
        boolean used = Stream.of(
                        Stream.of(spec.solvent(), spec.anchor()),
                        spec.chains().stream()
                                .flatMap(chains -> chains.blocks().stream())
                                .map(Block::species),
                        spec.particles().stream().map(Particles::species),
                        spec.ions().stream().flatMap(ions -> ions.allowedOn().stream()),
                        spec.fixed().stream()
                                .filter(region -> !region.isElectrode())
                                .map(FixedRegion::species))
                .flatMap(names -> names)
                .anyMatch(metal.name()::equals);
        require(
                !used && !metal.titrates(),
                "\"" + metal.name()
                        + "\" is the species of an electrode, so it is a conductor. Nothing else can be made of it, and it cannot host ions, titrate or be the anchor. Leave the electrode's species out, or give it one of its own.");
    }

    private static void checkField(SystemSpec spec, Conductors conductors, int axis) {
        char name = "xyz".charAt(axis);
        require(
                !conductors.spans(axis),
                "An electrode runs through the whole box along " + name
                        + ", so it would short-circuit the applied field along that axis.");
        boolean drifting = spec.hasReservoir()
                || spec.ions().stream().anyMatch(ions -> ions.count() > 0 && ions.charge() != 0)
                || spec.particles().stream().anyMatch(each -> each.count() > 0 && each.charge() != 0)
                || spec.chains().stream()
                        .anyMatch(chains -> chains.count() > 0
                                && chains.graftedTo() == null
                                && chains.blocks().stream()
                                                .mapToLong(block -> (long) block.length() * block.charge())
                                                .sum()
                                        != 0);
        checkSeam(spec, conductors, axis, name);
        long walls = Walls.across(spec, axis).count();
        require(
                !drifting || walls > 0,
                "Free ions have no equilibrium in an open field: the field along " + name
                        + " would drive them round the periodic box for ever. Add a wall across " + name
                        + " that no ion may enter, or apply the voltage with two electrodes instead.");
        require(
                !drifting || walls == 1,
                "The " + walls + " walls across " + name
                        + " divide the box into compartments, and the applied field does not say what voltage lies between those, so the ions' shares are undefined. Use one wall, which bounds the slit on both sides, or apply the voltage with two electrodes instead.");
    }

    /** The applied potential jumps by E·L between two planes, so what lies on both sides of that at once has no one potential. */
    private static void checkSeam(SystemSpec spec, Conductors conductors, int axis, char name) {
        int wall = Walls.across(spec, axis).findFirst().orElse(Walls.NONE);
        IntPredicate onSeam = site -> spec.box().point(site).along(axis) == Math.max(0, wall);
        require(
                conductors.count() < 2 || conductors.allSites().noneMatch(onSeam),
                "The applied field drops its whole voltage at the plane " + name + " = " + Math.max(0, wall)
                        + ", so an electrode on that plane has no definite potential. Move the electrodes off it, or set the voltage by their potentials alone.");
        require(
                wall == Walls.NONE
                        || Walls.isThick(spec, axis, wall)
                        || Stream.concat(
                                        spec.charges().stream()
                                                .map(charge -> spec.box().index(charge.at())),
                                        spec.fixed().stream()
                                                .flatMap(region -> (region.surfaceCharge() == 0
                                                                ? spec.titratableSites(region)
                                                                : region.shape().surface(spec.box()))
                                                        .stream().boxed()))
                                .noneMatch(onSeam::test),
                "The two faces of the wall across " + name
                        + " differ in their applied potential, so a wall that is charged or titrates must be at least two planes thick.");
    }
}
