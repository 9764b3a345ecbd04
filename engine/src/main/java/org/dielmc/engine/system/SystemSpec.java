package org.dielmc.engine.system;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Cloud;
import org.jspecify.annotations.Nullable;

/**
 * The physical system. {@link Topology#of} checks it.
 *
 * @param solvent the species on every site that nothing else occupies
 * @param anchor the species whose permittivity does not depend on the contrast η
 * @param bondCrossing whether two bonds may share a midpoint
 * @param fieldVoltsPerNm the three components of a uniform applied field
 */
public record SystemSpec(
        Box box,
        double spacingAngstrom,
        double temperatureKelvin,
        List<Species> species,
        String solvent,
        String anchor,
        List<Chains> chains,
        List<Particles> particles,
        List<FixedRegion> fixed,
        List<Ions> ions,
        List<FixedCharge> charges,
        List<Contact> contacts,
        boolean bondCrossing,
        Optional<Salt> salt,
        List<Double> fieldVoltsPerNm) {
    public static final double DEFAULT_SPACING_ANGSTROM = 2.8;
    public static final double DEFAULT_TEMPERATURE_KELVIN = 298.15;
    public static final int MAX_SPECIES = 64;

    /** The largest valence of an ion or a bead. */
    public static final int MAX_VALENCE = 100;

    /** In coulombs. */
    public static final double ELEMENTARY_CHARGE = 1.602176634e-19;

    private static final double VACUUM_PERMITTIVITY = 8.8541878128e-12;
    private static final double BOLTZMANN = 1.380649e-23;
    private static final double AVOGADRO = 6.02214076e23;
    private static final double LITRES_PER_CUBIC_ANGSTROM = 1e-27;

    public SystemSpec {
        species = List.copyOf(species);
        chains = List.copyOf(chains);
        particles = List.copyOf(particles);
        fixed = List.copyOf(fixed);
        ions = List.copyOf(ions);
        charges = List.copyOf(charges);
        contacts = List.copyOf(contacts);
        fieldVoltsPerNm = List.copyOf(fieldVoltsPerNm);
    }

    /** Creates a system with no applied field. */
    public SystemSpec(
            Box box,
            double spacingAngstrom,
            double temperatureKelvin,
            List<Species> species,
            String solvent,
            String anchor,
            List<Chains> chains,
            List<Particles> particles,
            List<FixedRegion> fixed,
            List<Ions> ions,
            List<FixedCharge> charges,
            List<Contact> contacts,
            boolean bondCrossing,
            Optional<Salt> salt) {
        this(
                box,
                spacingAngstrom,
                temperatureKelvin,
                species,
                solvent,
                anchor,
                chains,
                particles,
                fixed,
                ions,
                charges,
                contacts,
                bondCrossing,
                salt,
                Boundary.NO_FIELD);
    }

    /** Creates a system that names no salt. */
    public SystemSpec(
            Box box,
            double spacingAngstrom,
            double temperatureKelvin,
            List<Species> species,
            String solvent,
            String anchor,
            List<Chains> chains,
            List<Particles> particles,
            List<FixedRegion> fixed,
            List<Ions> ions,
            List<FixedCharge> charges,
            List<Contact> contacts,
            boolean bondCrossing) {
        this(
                box,
                spacingAngstrom,
                temperatureKelvin,
                species,
                solvent,
                anchor,
                chains,
                particles,
                fixed,
                ions,
                charges,
                contacts,
                bondCrossing,
                Optional.empty());
    }

    public static Builder builder(Box box, Species solvent) {
        return new Builder(box, solvent);
    }

    /** Returns κ = e²/(ε₀ u kT), which turns Σ A²/2ε into kT. */
    public double kappa() {
        return ELEMENTARY_CHARGE
                * ELEMENTARY_CHARGE
                / (VACUUM_PERMITTIVITY * spacingAngstrom * 1e-10 * BOLTZMANN * temperatureKelvin);
    }

    /** Returns one volt in the unit of the solver's potential, which κ turns into kT/e. */
    public static double potentialPerVolt(double spacingAngstrom) {
        return VACUUM_PERMITTIVITY * spacingAngstrom * 1e-10 / ELEMENTARY_CHARGE;
    }

    public double bjerrumLengthAngstrom(double permittivity) {
        return kappa() * spacingAngstrom / (4 * Math.PI * permittivity);
    }

    /** Returns how many things on so many sites make 1 mol/L. */
    public static double countPerMolar(int sites, double spacingAngstrom) {
        double siteVolume = spacingAngstrom * spacingAngstrom * spacingAngstrom;
        return AVOGADRO * LITRES_PER_CUBIC_ANGSTROM * siteVolume * sites;
    }

    public Cloud cloudOf(Ions kind) {
        return Cloud.ofIon(kind.bornRadiusAngstrom() / spacingAngstrom);
    }

    /** Returns the self-energy of an ion in an endless uniform medium. */
    public double selfEnergyKt(Ions kind, double permittivity) {
        return kind.charge() * kind.charge() * cloudOf(kind).selfEnergy() * kappa() / permittivity;
    }

    /** Returns the position of a kind of ion in {@link #ions}, or −1. */
    public int ionIndex(String name) {
        return ions.stream().map(Ions::name).toList().indexOf(name);
    }

    /** Returns whether ions come and go. */
    public boolean hasReservoir() {
        return salt.filter(Salt::isOpen).isPresent();
    }

    public Optional<FormulaUnit> formulaUnit() {
        return salt.map(named -> {
            int cation = ionIndex(named.cation());
            int anion = ionIndex(named.anion());
            return FormulaUnit.of(
                    cation, ions.get(cation).charge(), anion, ions.get(anion).charge());
        });
    }

    /** Returns the position of a species in {@link #species}. */
    public int speciesIndex(String name) {
        for (int i = 0; i < species.size(); i++) {
            if (species.get(i).name().equals(name)) {
                return i;
            }
        }
        throw new InvalidSystemException("There is no species named \"" + name + "\".");
    }

    /** Returns each species' permittivity at the contrast η: ε_anchor + η (ε − ε_anchor). */
    public double[] permittivities(double eta) {
        double base = species.get(speciesIndex(anchor)).permittivity();
        return species.stream()
                .mapToDouble(s -> eta == 1 || s.conducts() ? s.permittivity() : base + eta * (s.permittivity() - base))
                .toArray();
    }

    public List<ContactPair> contactPairs() {
        return contacts.stream().map(contact -> ContactPair.of(contact, this)).toList();
    }

    /** Returns whether anything gives rise to an electric field. If nothing does, U_D is 0 and no solve is made. */
    public boolean hasFieldSources() {
        return hasReservoir()
                || ions.stream().anyMatch(kind -> kind.count() > 0 && kind.charge() != 0)
                || chains.stream()
                        .anyMatch(group ->
                                group.count() > 0 && group.blocks().stream().anyMatch(block -> block.charge() != 0))
                || particles.stream().anyMatch(group -> group.count() > 0 && group.charge() != 0)
                || !charges.isEmpty()
                || fixed.stream().anyMatch(region -> region.surfaceCharge() != 0)
                || hasVoltages();
    }

    /** Returns whether there are electrodes or an applied field. */
    public boolean hasVoltages() {
        return !electrodes().isEmpty() || hasAppliedField();
    }

    public boolean hasAppliedField() {
        return fieldVoltsPerNm.stream().anyMatch(component -> component != 0);
    }

    public List<FixedRegion> electrodes() {
        return fixed.stream().filter(FixedRegion::isElectrode).toList();
    }

    /** Returns the potential of each of the {@link #electrodes}. */
    public List<Double> potentialsVolts() {
        return electrodes().stream()
                .map(each -> each.potentialVolts().orElseThrow())
                .toList();
    }

    public Conductors conductors() {
        return new Conductors(
                box, electrodes().stream().map(each -> each.shape().sites(box)).toList());
    }

    /** Returns whether any species is a weak acid or base. */
    public boolean titrates() {
        return species.stream().anyMatch(Species::titrates);
    }

    public Optional<AcidBase> acidBaseOf(String name) {
        return species.get(speciesIndex(name)).acidBase();
    }

    /** Returns the charge that a bead or particle is given or, if its species titrates, that which it has when it is ionised. */
    public int ionisedCharge(String name, int given) {
        return acidBaseOf(name).map(AcidBase::charge).orElse(given);
    }

    /** Returns the sites of a fixed region that titrate: its surface, but for any site of a fixed charge. */
    public BitSet titratableSites(FixedRegion region) {
        BitSet sites = acidBaseOf(region.species()).isPresent() ? region.shape().surface(box) : new BitSet();
        charges.forEach(charge -> sites.clear(box.index(charge.at())));
        return sites;
    }

    /** Returns whether any bead is charged, or can be. */
    public boolean hasChargedBeads() {
        return chains.stream()
                .flatMap(group -> group.blocks().stream())
                .anyMatch(block -> ionisedCharge(block.species(), block.charge()) != 0);
    }

    /** As {@link #hasChargedBeads}, for particles. */
    public boolean hasChargedParticles() {
        return particles.stream().anyMatch(group -> ionisedCharge(group.species(), group.charge()) != 0);
    }

    /** Returns the share of the box's volume that the hard cores of its ions and particles take. A reservoir's salt is left out. */
    public double packingFraction() {
        double cubes = ions.stream()
                        .mapToDouble(each -> each.count() * Math.pow(each.hardRadiusAngstrom(), 3))
                        .sum()
                + particles.stream()
                        .mapToDouble(each -> each.count() * Math.pow(each.hardRadiusAngstrom(), 3))
                        .sum();
        return 4 * Math.PI / 3 * cubes / (box.sites() * Math.pow(spacingAngstrom, 3));
    }

    /** Returns the hard radius of each fixed charge in Å, by its site. */
    public Map<Integer, Double> fixedHardRadii() {
        return charges.stream()
                .collect(Collectors.toMap(fixed -> box.index(fixed.at()), FixedCharge::hardRadiusAngstrom, Math::max));
    }

    /** Returns this system with other energies. They and the level and pH of a reservoir may differ between the rungs of a ladder. */
    public SystemSpec withEnergies(
            double kelvin, List<Species> sameSpecies, String newAnchor, List<Contact> newContacts) {
        return edited(copy -> {
            copy.temperatureKelvin = kelvin;
            copy.species = sameSpecies;
            copy.anchor = newAnchor;
            copy.contacts = newContacts;
        });
    }

    /** Returns this system with another {@link Chains#bendingKt} for each of its {@linkplain #tables tables} of chains. */
    public SystemSpec withBending(IntToDoubleFunction ofTable) {
        int[] tables = tables();
        return edited(copy -> copy.chains = IntStream.range(0, tables.length)
                .mapToObj(group -> chains.get(group).withBending(ofTable.applyAsDouble(tables[group])))
                .toList());
    }

    /** Returns this system with another applied field, and with another potential on each of the {@link #fixed} regions that is an electrode. */
    public SystemSpec withVoltages(IntToDoubleFunction ofRegion, List<Double> voltsPerNm) {
        return edited(copy -> {
            copy.fixed = IntStream.range(0, fixed.size())
                    .mapToObj(
                            i -> fixed.get(i).isElectrode() ? fixed.get(i).at(ofRegion.applyAsDouble(i)) : fixed.get(i))
                    .toList();
            copy.fieldVoltsPerNm = voltsPerNm;
        });
    }

    /** Returns for each of the {@link #chains} the number of its table. The lengths of a polydisperse sample share one. */
    public int[] tables() {
        int[] tables = new int[chains.size()];
        for (int group = 1; group < tables.length; group++) {
            tables[group] = tables[group - 1] + (chains.get(group).sharesTable() ? 0 : 1);
        }
        return tables;
    }

    /** Returns the {@link Chains#bendingKt} of each table. */
    public List<Double> bendingKt() {
        return chains.stream()
                .filter(group -> !group.sharesTable())
                .map(Chains::bendingKt)
                .toList();
    }

    /** Returns this system in another box, with each number of chains, particles and ions mapped to another. */
    public SystemSpec withMatter(Box other, IntUnaryOperator count) {
        return edited(copy -> {
            copy.box = other;
            copy.chains = chains.stream()
                    .map(each -> each.withCount(count.applyAsInt(each.count())))
                    .toList();
            copy.particles = particles.stream()
                    .map(each -> new Particles(
                            each.species(),
                            count.applyAsInt(each.count()),
                            each.charge(),
                            each.bornRadiusAngstrom(),
                            each.hardRadiusAngstrom()))
                    .toList();
            copy.ions = ions.stream()
                    .map(each -> each.withCount(count.applyAsInt(each.count())))
                    .toList();
        });
    }

    /** Returns this system with another {@link Salt#level}, if it has a salt. */
    public SystemSpec withSaltLevel(double level) {
        return withSalt(named -> named.withLevel(level));
    }

    /** Returns this system with another {@link Salt#ph}, if it has a salt. */
    public SystemSpec withPh(double ph) {
        return withSalt(named -> named.withPh(ph));
    }

    private SystemSpec withSalt(UnaryOperator<Salt> change) {
        return edited(copy -> copy.salt = salt.map(change).orElse(null));
    }

    private SystemSpec edited(Consumer<Builder> edit) {
        Builder copy = new Builder(this);
        edit.accept(copy);
        return copy.build();
    }

    /** Returns whether another system differs from this one in its energies at most. */
    public boolean hasMatterOf(SystemSpec other) {
        return withoutEnergies().equals(other.withoutEnergies());
    }

    private SystemSpec withoutEnergies() {
        return withEnergies(
                        0,
                        species.stream().map(each -> each.withPermittivity(0)).toList(),
                        "",
                        List.of())
                .withBending(table -> 0)
                .withVoltages(region -> 0, Boundary.NO_FIELD)
                .withSaltLevel(0)
                .withPh(0);
    }

    /** Collects the parts of a system. The anchor defaults to the species of lowest permittivity. */
    public static final class Builder {
        private final String solvent;
        private Box box;
        private List<Species> species = new ArrayList<>();
        private List<Chains> chains = new ArrayList<>();
        private List<Particles> particles = new ArrayList<>();
        private List<FixedRegion> fixed = new ArrayList<>();
        private List<Ions> ions = new ArrayList<>();
        private List<FixedCharge> charges = new ArrayList<>();
        private List<Contact> contacts = new ArrayList<>();
        private double spacingAngstrom = DEFAULT_SPACING_ANGSTROM;
        private double temperatureKelvin = DEFAULT_TEMPERATURE_KELVIN;
        private @Nullable String anchor;
        private @Nullable Salt salt;
        private boolean bondCrossing;
        private List<Double> fieldVoltsPerNm = Boundary.NO_FIELD;

        private Builder(Box box, Species solvent) {
            this.box = box;
            this.solvent = solvent.name();
            species.add(solvent);
        }

        private Builder(SystemSpec system) {
            solvent = system.solvent;
            box = system.box;
            species = system.species;
            chains = system.chains;
            particles = system.particles;
            fixed = system.fixed;
            ions = system.ions;
            charges = system.charges;
            contacts = system.contacts;
            spacingAngstrom = system.spacingAngstrom;
            temperatureKelvin = system.temperatureKelvin;
            anchor = system.anchor;
            salt = system.salt.orElse(null);
            bondCrossing = system.bondCrossing;
            fieldVoltsPerNm = system.fieldVoltsPerNm;
        }

        public Builder add(Species part) {
            species.add(part);
            return this;
        }

        public Builder add(Chains part) {
            chains.add(part);
            return this;
        }

        public Builder add(Particles part) {
            particles.add(part);
            return this;
        }

        public Builder add(FixedRegion part) {
            fixed.add(part);
            return this;
        }

        public Builder add(Ions part) {
            ions.add(part);
            return this;
        }

        public Builder add(FixedCharge part) {
            charges.add(part);
            return this;
        }

        public Builder add(Contact part) {
            contacts.add(part);
            return this;
        }

        public Builder salt(Salt named) {
            salt = named;
            return this;
        }

        public Builder spacingAngstrom(double value) {
            spacingAngstrom = value;
            return this;
        }

        public Builder temperatureKelvin(double value) {
            temperatureKelvin = value;
            return this;
        }

        public Builder anchor(String name) {
            anchor = name;
            return this;
        }

        public Builder bondCrossing(boolean allowed) {
            bondCrossing = allowed;
            return this;
        }

        public Builder fieldVoltsPerNm(double x, double y, double z) {
            fieldVoltsPerNm = List.of(x, y, z);
            return this;
        }

        public SystemSpec build() {
            String lowest = species.stream()
                    .min(Comparator.comparingDouble(Species::permittivity))
                    .orElseThrow()
                    .name();
            return new SystemSpec(
                    box,
                    spacingAngstrom,
                    temperatureKelvin,
                    species,
                    solvent,
                    anchor == null ? lowest : anchor,
                    chains,
                    particles,
                    fixed,
                    ions,
                    charges,
                    contacts,
                    bondCrossing,
                    Optional.ofNullable(salt),
                    fieldVoltsPerNm);
        }
    }
}
