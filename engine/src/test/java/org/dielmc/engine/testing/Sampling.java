package org.dielmc.engine.testing;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.dielmc.engine.Replica;
import org.dielmc.engine.Simulation;
import org.dielmc.engine.counterterm.CounterTermStore;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;

/** Runs a replica and averages observables. Every test uses the same seed. */
public final class Sampling {
    public static final long SEED = 1;

    /** Shared, so that each counter-term is fitted once. */
    public static final CounterTermStore STORE = new CounterTermStore() {
        private final Map<String, double[]> values = new ConcurrentHashMap<>();

        @Override
        public Optional<double[]> load(String key) {
            return Optional.ofNullable(values.get(key));
        }

        @Override
        public void save(String key, double[] fitted) {
            values.put(key, fitted);
        }
    };

    private Sampling() {}

    public static Simulation simulation(SystemSpec system, SamplerSpec sampler) {
        return Simulation.of(system, sampler, SEED, STORE);
    }

    public static Simulation simulation(SystemSpec system, Method method) {
        return simulation(system, SamplerSpec.of(method));
    }

    public static Map<Observable, Estimate> run(
            SystemSpec system, Method method, int samples, int every, Observable... observables) {
        Simulation simulation = simulation(system, method);
        return run(simulation.start(0, 1), simulation.topology(), samples, every, observables);
    }

    /** Equilibrates for a tenth as long, then measures once in {@code every} sweeps. */
    public static Map<Observable, Estimate> run(
            Replica replica, Topology topology, int samples, int every, Observable... observables) {
        replica.sweep(samples * every / 10);
        double[][] series = new double[observables.length][samples];
        for (int i = 0; i < samples; i++) {
            replica.sweep(every);
            for (int k = 0; k < observables.length; k++) {
                series[k][i] = observables[k].of(replica, topology);
            }
        }
        Map<Observable, Estimate> estimates = new EnumMap<>(Observable.class);
        Arrays.stream(observables)
                .forEach(o -> estimates.put(
                        o, Estimate.of(series[Arrays.asList(observables).indexOf(o)])));
        return estimates;
    }
}
