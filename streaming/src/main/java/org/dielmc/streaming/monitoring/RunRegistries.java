package org.dielmc.streaming.monitoring;

import io.prometheus.client.Collector;
import io.prometheus.client.Collector.MetricFamilySamples;
import io.prometheus.client.CollectorRegistry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The metrics of the runs that one process works on at once. Each has a registry, and their series differ by the run. */
public final class RunRegistries extends Collector {
    private final Set<CollectorRegistry> registries = ConcurrentHashMap.newKeySet();

    /** Returns a registry that is served until it is given to {@link #remove}. */
    public CollectorRegistry add() {
        CollectorRegistry registry = new CollectorRegistry();
        registries.add(registry);
        return registry;
    }

    public void remove(CollectorRegistry registry) {
        registries.remove(registry);
    }

    /** Prometheus needs all of a metric's series in one family. */
    @Override
    public List<MetricFamilySamples> collect() {
        Map<String, MetricFamilySamples> families = new LinkedHashMap<>();
        for (CollectorRegistry registry : registries) {
            for (MetricFamilySamples own : Collections.list(registry.metricFamilySamples())) {
                families.computeIfAbsent(
                                own.name, name -> new MetricFamilySamples(name, own.type, own.help, new ArrayList<>()))
                        .samples
                        .addAll(own.samples);
            }
        }
        return new ArrayList<>(families.values());
    }
}
