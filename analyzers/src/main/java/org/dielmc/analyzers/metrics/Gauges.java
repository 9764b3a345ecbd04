package org.dielmc.analyzers.metrics;

import io.prometheus.client.Collector.MetricFamilySamples;
import io.prometheus.client.GaugeMetricFamily;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One scrape's gauges, under a growing list of labels. */
public final class Gauges {
    private final Map<String, GaugeMetricFamily> families;
    private final List<String> labels;
    private final List<String> values;

    public Gauges() {
        this(new LinkedHashMap<>(), List.of(), List.of());
    }

    private Gauges(Map<String, GaugeMetricFamily> families, List<String> labels, List<String> values) {
        this.families = families;
        this.labels = labels;
        this.values = values;
    }

    /** Returns a view that adds to the same scrape with one more label. */
    public Gauges with(String label, Object value) {
        return new Gauges(families, append(labels, label), append(values, value.toString()));
    }

    /** Adds a sample of {@code dielmc_<name>}, unless its value is NaN: what is not yet known is absent. */
    public void set(String name, String help, double value) {
        if (!Double.isNaN(value)) {
            families.computeIfAbsent(name, key -> new GaugeMetricFamily("dielmc_" + name, help, labels))
                    .addMetric(values, value);
        }
    }

    public void set(String name, String help, boolean value) {
        set(name, help, value ? 1 : 0);
    }

    public List<MetricFamilySamples> families() {
        return new ArrayList<>(families.values());
    }

    private static List<String> append(List<String> list, String item) {
        List<String> longer = new ArrayList<>(list);
        longer.add(item);
        return longer;
    }
}
