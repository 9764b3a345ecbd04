package org.dielmc.analyzers.host;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.jar.JarFile;
import org.dielmc.analyzers.AnalysisOptions;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.chains.PersistenceAnalyzer;
import org.dielmc.analyzers.field.ElectrodeAnalyzer;
import org.dielmc.analyzers.lattice.Molecules;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.analyzers.lattice.Pinning;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.proto.Manifest;

/** The analyzers that a class loader offers, by name. Mistakes are {@link IllegalArgumentException}s with a sentence. */
public final class Catalog {
    private final Map<String, Supplier<Analyzer>> byName = new TreeMap<>();

    public Catalog(ClassLoader loader) {
        try {
            ServiceLoader.load(Analyzer.class, loader).stream().forEach(this::add);
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new IllegalArgumentException("Cannot load an analyzer: " + e.getMessage(), e);
        }
    }

    public static Catalog builtIn() {
        return new Catalog(Analyzer.class.getClassLoader());
    }

    /** Returns the built-in analyzers and those of some jars, which stay open for the life of the process. */
    public static Catalog with(List<Path> jars) {
        return new Catalog(new URLClassLoader(
                jars.stream().map(Catalog::url).toArray(URL[]::new), Analyzer.class.getClassLoader()));
    }

    private static URL url(Path jar) {
        try {
            new JarFile(jar.toFile()).close();
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new IllegalArgumentException(jar + " is not a jar that can be read.", e);
        }
    }

    private void add(Supplier<Analyzer> provider) {
        String name = provider.get().name();
        if (!ResultsFolder.ANALYZER_NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "\"" + name + "\" cannot name an analyzer: use lower-case letters, digits and hyphens.");
        }
        if (byName.put(name, provider) != null) {
            throw new IllegalArgumentException("Two analyzers are named " + name + ".");
        }
    }

    public List<String> names() {
        return List.copyOf(byName.keySet());
    }

    /** Returns a maker of new instances of an analyzer. */
    public Supplier<Analyzer> get(String name) {
        Supplier<Analyzer> provider = byName.get(name);
        if (provider == null) {
            throw new IllegalArgumentException(noSuch(name));
        }
        return provider;
    }

    /** Returns the standard analyzers that have something to measure in this run, changed by extra and skip. */
    public List<String> chosenBy(Manifest manifest) {
        Set<String> names =
                new LinkedHashSet<>(List.of("contacts", "structure-factor", "free-energy", "configuration"));
        if (!manifest.getBodies().getChainsList().stream().allMatch(Molecules::isNetwork)) {
            names.add("gyration");
        }
        if (manifest.getBendingKtCount() > 0 && PersistenceAnalyzer.hasAngles(manifest)) {
            names.add("persistence");
        }
        if (manifest.getFieldEvery() > 0) {
            names.add("field");
        }
        if (manifest.getFixedSitesCount() + manifest.getFixedChargesCount() > 0) {
            names.add("density");
        }
        if (!Pinning.fieldAxes(manifest).isEmpty()) {
            names.add("potential");
        }
        if (manifest.getElectrodesCount() > 0) {
            names.add(ElectrodeAnalyzer.NAME);
        }
        if (Physics.titrates(manifest)) {
            names.add("titration");
        }
        if (manifest.containsAnalysisOptions(AnalysisOptions.CHI)) {
            names.add("chi");
        }
        if (manifest.containsAnalysisOptions(AnalysisOptions.ASSOCIATION_DISTANCE)) {
            names.add("association");
        }
        names.addAll(AnalysisOptions.list(manifest, AnalysisOptions.EXTRA));
        AnalysisOptions.list(manifest, AnalysisOptions.SKIP).forEach(names::remove);
        names.retainAll(byName.keySet());
        return List.copyOf(names);
    }

    /** Returns a sentence for each unknown name in extra and skip. */
    List<String> unknownNames(Manifest manifest) {
        List<String> problems = new ArrayList<>();
        for (String key : List.of(AnalysisOptions.EXTRA, AnalysisOptions.SKIP)) {
            AnalysisOptions.list(manifest, key).stream()
                    .filter(name -> !byName.containsKey(name))
                    .forEach(name -> problems.add("analysis." + key + ": " + noSuch(name)));
        }
        return problems;
    }

    private String noSuch(String name) {
        return "There is no analyzer named \"" + name + "\". There are " + String.join(", ", names()) + ".";
    }
}
