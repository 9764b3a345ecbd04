package org.dielmc.engine.system;

import java.util.BitSet;
import java.util.Locale;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Cloud;

/** The conditions that a {@link SystemSpec} must meet. */
final class SystemChecks {
    private static final double NEUTRALITY_TOLERANCE = 1e-9;

    private SystemChecks() {}

    static void check(SystemSpec spec) {
        require(
                positive(spec.spacingAngstrom()) && positive(spec.temperatureKelvin()),
                "The lattice spacing and the temperature must be positive and finite.");
        checkSpecies(spec);
        checkBodies(spec, checkFixed(spec));
        BoundaryChecks.check(spec);
        checkNeutral(spec);
        Charges.mobile(spec).forEach(each -> checkRadii(each, spec.spacingAngstrom(), HardCores.LARGEST_RADIUS));
        Charges.fixed(spec).forEach(each -> checkRadii(each, spec.spacingAngstrom(), Box.MAX_EDGE));
        spec.salt().ifPresent(salt -> checkSalt(spec, salt));
        spec.species()
                .forEach(species -> species.acidBase().ifPresent(group -> checkAcidBase(spec, species.name(), group)));
    }

    private static void checkAcidBase(SystemSpec spec, String name, AcidBase group) {
        require(
                Double.isFinite(group.pka()) && Math.abs(group.charge()) == 1,
                "\"" + name + "\" needs a finite pKa, and a charge of -1 or +1 when it is ionised.");
        require(!name.equals(spec.solvent()), "The solvent cannot titrate.");
        require(
                spec.salt()
                        .filter(salt ->
                                salt.isOpen() && Double.isFinite(salt.ph().orElse(Double.NaN)))
                        .isPresent(),
                "\"" + name + "\" titrates, so the salt needs a reservoir with a pH.");
        require(
                spec.chains().stream()
                                .flatMap(chains -> chains.blocks().stream())
                                .noneMatch(block -> block.species().equals(name) && block.charge() != 0)
                        && spec.particles().stream()
                                .noneMatch(each -> each.species().equals(name) && each.charge() != 0)
                        && spec.fixed().stream()
                                .noneMatch(region -> region.species().equals(name) && region.surfaceCharge() != 0),
                "\"" + name + "\" titrates, so it cannot be given a charge too.");
    }

    private static void checkSpecies(SystemSpec spec) {
        require(
                spec.species().size() <= SystemSpec.MAX_SPECIES,
                "There may be at most " + SystemSpec.MAX_SPECIES + " species.");
        for (int i = 0; i < spec.species().size(); i++) {
            Species species = spec.species().get(i);
            require(spec.speciesIndex(species.name()) == i, "Two species are named \"" + species.name() + "\".");
            require(species.permittivity() > 0, "The permittivity of \"" + species.name() + "\" must be positive.");
        }
        spec.speciesIndex(spec.solvent());
        spec.speciesIndex(spec.anchor());
        for (Contact contact : spec.contacts()) {
            ContactPair pair = ContactPair.of(contact, spec);
            require(
                    !pair.withIon() || spec.ions().get(pair.first()).charge() != 0,
                    "An ion needs a charge to have contacts.");
            require(Double.isFinite(pair.energyKt()), "A contact energy must be finite.");
        }
    }

    /** Returns how many sites are fixed. */
    private static int checkFixed(SystemSpec spec) {
        Box box = spec.box();
        BitSet taken = new BitSet();
        for (FixedRegion region : spec.fixed()) {
            spec.speciesIndex(region.species());
            String name = "A fixed region of \"" + region.species() + "\" ";
            if (region.shape() instanceof Shape.Cuboid block) {
                require(box.contains(block.from()) && box.contains(block.to()), name + "has a corner outside the box.");
            }
            BitSet sites = region.shape().sites(box);
            require(!sites.isEmpty(), name + "holds no site.");
            require(!sites.intersects(taken), name + "overlaps another.");
            require(
                    region.surfaceCharge() == 0 || sites.cardinality() < box.sites(),
                    name + "fills the box, so it has no surface to charge.");
            taken.or(sites);
        }
        for (FixedCharge charge : spec.charges()) {
            require(box.contains(charge.at()), "The fixed charge at " + charge.at() + " lies outside the box.");
        }
        return taken.cardinality();
    }

    private static void checkBodies(SystemSpec spec, int fixedSites) {
        require(
                spec.chains().stream()
                                .filter(chains ->
                                        chains.architecture().network().isPresent())
                                .mapToLong(Chains::count)
                                .sum()
                        <= 1,
                "A box can hold only one network, since two would be linked.");
        double matter = fixedSites;
        for (Chains chains : spec.chains()) {
            require(chains.count() >= 0 && !chains.blocks().isEmpty(), "Chains need a block and a count of 0 or more.");
            for (Block block : chains.blocks()) {
                spec.speciesIndex(block.species());
                require(block.length() > 0, "A block of \"" + block.species() + "\" must have at least one bead.");
                checkValence(block.charge());
            }
            require(chains.length() <= Box.MAX_SITES, "A chain may have at most " + Box.MAX_SITES + " beads.");
            chains.architecture()
                    .fault((int) chains.length())
                    .ifPresent(fault -> require(false, "In a molecule, " + fault));
            require(Double.isFinite(chains.bendingKt()), "A bending energy must be finite.");
            require(
                    chains.architecture().network().isEmpty() || chains.graftedTo() == null,
                    "A network cannot be grafted.");
            String surface = chains.graftedTo();
            require(
                    surface == null
                            || spec.fixed().stream().anyMatch(r -> r.name().equals(surface)),
                    "There is no fixed region named \"" + surface + "\" to graft chains to.");
            matter += (double) chains.length() * chains.count();
        }
        for (Particles particles : spec.particles()) {
            spec.speciesIndex(particles.species());
            require(particles.count() >= 0, "A count of particles must not be negative.");
            checkValence(particles.charge());
            matter += particles.count();
        }
        int sites = spec.box().sites();
        require(matter <= sites, "The matter needs " + (long) matter + " sites, and the box has " + sites + ".");
        long ions = 0;
        for (Ions kind : spec.ions()) {
            kind.allowedOn().forEach(spec::speciesIndex);
            require(kind.count() >= 0, "The count of \"" + kind.name() + "\" must not be negative.");
            checkValence(kind.charge());
            ions += kind.count();
        }
        require(ions <= sites, "There are " + ions + " ions, and the box has " + sites + " sites.");
    }

    private static void checkRadii(Charges charges, double spacing, double largestCore) {
        double born = charges.bornRadiusAngstrom();
        require(
                born == 0 || Cloud.isInRange(born / spacing),
                String.format(
                        Locale.ROOT,
                        "On this lattice a Born radius must be from %.3g to %.3g Å, not %s.",
                        Cloud.SMALLEST_RADIUS * spacing,
                        Cloud.LARGEST_RADIUS * spacing,
                        born));
        double hard = charges.hardRadiusAngstrom();
        require(
                hard >= 0 && hard <= largestCore * spacing,
                String.format(
                        Locale.ROOT,
                        "On this lattice a hard radius must be from 0 to %.3g Å, not %s.",
                        largestCore * spacing,
                        hard));
    }

    private static void checkSalt(SystemSpec spec, Salt salt) {
        int cation = spec.ionIndex(salt.cation());
        int anion = spec.ionIndex(salt.anion());
        require(
                cation >= 0
                        && anion >= 0
                        && spec.ions().get(cation).charge() > 0
                        && spec.ions().get(anion).charge() < 0,
                "A salt must name a kind of cation and a kind of anion.");
        if (!salt.isOpen()) {
            return;
        }
        FormulaUnit unit = spec.formulaUnit().orElseThrow();
        require(
                cation == spec.ions().size() - 2 && anion == cation + 1,
                "A reservoir's ions must be the last two kinds, the cation first.");
        require(
                spec.ions().get(cation).count() < unit.cations()
                        || spec.ions().get(anion).count() < unit.anions(),
                "A reservoir sets the amount of its salt, so count only the ions that neutralize other charge.");
        require(
                salt.supply() == Salt.Supply.RESERVOIR_MOLAR ? positive(salt.level()) : Double.isFinite(salt.level()),
                "A reservoir needs a finite chemical potential, or a positive concentration.");
    }

    private static void checkValence(int charge) {
        require(
                charge >= -SystemSpec.MAX_VALENCE && charge <= SystemSpec.MAX_VALENCE,
                "An ion, a bead or a particle may carry at most " + SystemSpec.MAX_VALENCE + " charges.");
    }

    private static void checkNeutral(SystemSpec spec) {
        double net = spec.charges().stream().mapToDouble(FixedCharge::charge).sum()
                + spec.fixed().stream().mapToDouble(FixedRegion::surfaceCharge).sum();
        for (Particles particles : spec.particles()) {
            net += (double) particles.charge() * particles.count();
        }
        for (Ions ions : spec.ions()) {
            net += (double) ions.charge() * ions.count();
        }
        for (Chains chains : spec.chains()) {
            for (Block block : chains.blocks()) {
                net += (double) block.charge() * block.length() * chains.count();
            }
        }
        require(
                Math.abs(net) <= NEUTRALITY_TOLERANCE,
                "The system must be neutral, and its net charge is " + net + " e.");
    }

    private static boolean positive(double value) {
        return value > 0 && Double.isFinite(value);
    }

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new InvalidSystemException(message);
        }
    }
}
