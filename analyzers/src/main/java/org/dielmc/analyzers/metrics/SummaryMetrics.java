package org.dielmc.analyzers.metrics;

import io.prometheus.client.Collector;
import io.prometheus.client.Collector.MetricFamilySamples;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.dielmc.analyzers.summary.Outlook;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.proto.Results;
import org.dielmc.proto.SwapCount;
import org.dielmc.streaming.Rungs;

/** A run's summary as Prometheus gauges, worked out at each scrape. */
public final class SummaryMetrics extends Collector {
    private final Supplier<Summary> summaries;
    private final Map<String, Long> lags;
    private final boolean withProgress;

    /**
     * Makes a collector.
     *
     * @param lags records not yet read, for each analyzer in this process
     * @param withProgress false for an attached analyzer, whose view of the progress may be old, and which holds too
     *     few of the results to judge a rung
     */
    public SummaryMetrics(Supplier<Summary> summaries, Map<String, Long> lags, boolean withProgress) {
        this.summaries = summaries;
        this.lags = lags;
        this.withProgress = withProgress;
    }

    @Override
    public List<MetricFamilySamples> collect() {
        Summary summary = summaries.get();
        Gauges run = new Gauges().with("run", summary.manifest().getRun());
        run.with("name", summary.manifest().getName())
                .with("method", summary.manifest().getMethod())
                .with("version", summary.manifest().getVersion())
                .set("run_info", "Always 1; the labels describe the run.", 1);
        if (withProgress) {
            progress(summary.progress(), run);
            swaps(summary, run);
            verdicts(summary, run);
            Optional<Outlook> outlook = Outlook.of(summary);
            run.set(
                    "needed_sweeps",
                    "Further sweeps that the slowest observable needs.",
                    outlook.map(each -> (double) each.sweeps()).orElse(Double.NaN));
            run.set(
                    "needed_seconds",
                    "The time that those take.",
                    outlook.map(Outlook::seconds).orElse(Double.NaN));
            List<String> absent = summary.coverage().absent();
            summary.progress()
                    .getAnalyzersList()
                    .forEach(name -> run.with("analyzer", name)
                            .set(
                                    "analyzer_absent",
                                    "1 if the run expects this analyzer, and it has reported nothing.",
                                    absent.contains(name)));
        }
        lags.forEach((analyzer, lag) -> run.with("analyzer", analyzer)
                .set("consumer_lag_records", "Records on the broker that the analyzer has yet to read.", (double) lag));
        summary.results()
                .forEach(results -> analyzer(
                        results, summary.coverage().missed(results), run.with("analyzer", results.getAnalyzer())));
        RungMetrics.add(summary.manifest(), summary.rungs(), run);
        return run.families();
    }

    private static void progress(Progress progress, Gauges run) {
        run.set("running", "1 until the run ends.", !Summary.isEnd(progress));
        run.set("sweeps", "Sweeps that every rung has completed.", (double) progress.getSweeps());
        run.set("target_sweeps", "Sweeps that the run is to make.", (double) progress.getTotalSweeps());
        run.set(
                "sweeps_per_second",
                "Sweeps over the sampling time so far.",
                progress.getSamplingSeconds() > 0 ? progress.getSweeps() / progress.getSamplingSeconds() : 0);
        run.set("round_trips", "Journeys of a replica along the whole ladder and back.", (double)
                progress.getRoundTrips());
        run.set(
                "gauss_residual",
                "The largest violation of Gauss's law on any site, in e.",
                progress.getGaussResidual());
        progress.getMovesList()
                .forEach(move -> run.with("move", move.getMove())
                        .set(
                                "move_acceptance",
                                "The share of attempts accepted.",
                                Summary.acceptance(move.getAccepted(), move.getAttempted())
                                        .orElse(Double.NaN)));
    }

    private static void swaps(Summary summary, Gauges run) {
        for (int index = 0; index < summary.swaps().size(); index++) {
            SwapCount swaps = summary.swaps().get(index);
            Manifest manifest = summary.manifest();
            Gauges pair = RungMetrics.labelled(run, manifest, index)
                    .with(
                            "pair",
                            Rungs.areVaried(manifest)
                                    ? "rungs " + index + "-" + (index + 1)
                                    : manifest.getEta(index) + "-" + manifest.getEta(index + 1));
            pair.set("swap_attempts", "Swaps tried between this rung and the next.", (double) swaps.getAttempted());
            pair.set(
                    "swap_acceptance",
                    "The share of those swaps accepted.",
                    Summary.acceptance(swaps.getAccepted(), swaps.getAttempted())
                            .orElse(Double.NaN));
        }
    }

    private static void verdicts(Summary summary, Gauges run) {
        for (int rung = 0; rung < summary.manifest().getEtaCount(); rung++) {
            RungMetrics.labelled(run, summary.manifest(), rung)
                    .set(
                            "rung_converged",
                            "1 if all of the rung's results can be trusted.",
                            summary.rungConverged(rung));
        }
    }

    private static void analyzer(Results results, long missed, Gauges analyzer) {
        analyzer.set("analyzer_sweeps", "Sweeps that the results cover on every rung.", (double) results.getSweeps());
        analyzer.set("analyzer_snapshots", "Snapshots analyzed.", (double) results.getSnapshots());
        analyzer.set("analyzer_missed_snapshots", "Snapshots that the analyzer never saw.", (double) missed);
        analyzer.set("analyzer_malformed_records", "Records skipped as unreadable.", (double) results.getMalformed());
    }
}
