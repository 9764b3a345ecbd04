# For promtool. In each case the run "bad" has the fault and the others do not.
rule_files:
  - ../../../../k8s/base/monitoring/alerts.yml

tests:
  - name: a stalled run, but not a finished one
    interval: 1m
    input_series:
      - {series: 'dielmc_sweeps{run="bad"}', values: 0+100x10 1000x20}
      - {series: 'dielmc_running{run="bad"}', values: 1x30}
      - {series: 'dielmc_sweeps{run="done"}', values: 0+100x10 1000x20}
      - {series: 'dielmc_running{run="done"}', values: 1x10 0x20}
      - {series: 'dielmc_sweeps{run="good"}', values: 0+100x30}
      - {series: 'dielmc_running{run="good"}', values: 1x30}
    alert_rule_test:
      - {eval_time: 16m, alertname: DielmcRunStalled}
      - eval_time: 22m
        alertname: DielmcRunStalled
        exp_alerts:
          - exp_labels: {run: bad, severity: critical}
            exp_annotations:
              summary: Run bad is making no sweeps.
              description: dielmc status and the metric dielmc_waiting_seconds say what it is waiting for.

  - name: a slow analyzer and a dead one, but not one that catches up
    interval: 1m
    input_series:
      - {series: 'dielmc_sweeps{run="bad"}', values: 0+100x30}
      - {series: 'dielmc_running{run="bad"}', values: 1x30}
      - {series: 'dielmc_consumer_lag_records{run="bad",analyzer="slow"}', values: 0+1000x30}
      - {series: 'dielmc_analyzer_sweeps{run="bad",analyzer="dead"}', values: 0+100x3 300x26}
      - {series: 'dielmc_consumer_lag_records{run="bad",analyzer="late"}', values: 90000-10000x9 0x20}
      - {series: 'dielmc_analyzer_sweeps{run="bad",analyzer="late"}', values: 0+99x30}
    alert_rule_test:
      - {eval_time: 12m, alertname: DielmcAnalyzerLagging}
      - eval_time: 28m
        alertname: DielmcAnalyzerLagging
        exp_alerts:
          - exp_labels: {run: bad, analyzer: slow, severity: warning}
            exp_annotations:
              summary: The analyzer slow lags behind run bad.
              description: &lag It will miss snapshots once retention removes them. Restart it, or give it more CPU.
          - exp_labels: {run: bad, analyzer: dead, severity: warning}
            exp_annotations:
              summary: The analyzer dead lags behind run bad.
              description: *lag

  - name: a gap in the ladder, once there is evidence of it
    interval: 1m
    input_series:
      - {series: 'dielmc_swap_acceptance{run="bad",pair="1.0-0.2"}', values: 0.01x10}
      - {series: 'dielmc_swap_attempts{run="bad",pair="1.0-0.2"}', values: 100x10}
      - {series: 'dielmc_swap_acceptance{run="hot",pair="rungs 0-1"}', values: 0.01x10}
      - {series: 'dielmc_swap_attempts{run="hot",pair="rungs 0-1"}', values: 100x10}
      - {series: 'dielmc_swap_acceptance{run="good",pair="1.0-0.9"}', values: 0.3x10}
      - {series: 'dielmc_swap_attempts{run="good",pair="1.0-0.9"}', values: 100x10}
      - {series: 'dielmc_swap_acceptance{run="young",pair="1.0-0.9"}', values: 0x10}
      - {series: 'dielmc_swap_attempts{run="young",pair="1.0-0.9"}', values: 3x10}
    alert_rule_test:
      - eval_time: 8m
        alertname: DielmcLadderGap
        exp_alerts:
          - exp_labels: {run: hot, pair: rungs 0-1, severity: warning}
            exp_annotations:
              summary: Run hot has a gap in its ladder at rungs 0-1.
              description: Fewer than 5% of these swaps are accepted. Add rungs between the two.
          - exp_labels: {run: bad, pair: 1.0-0.2, severity: warning}
            exp_annotations:
              summary: Run bad has a gap in its ladder at eta = 1.0-0.2.
              description: Fewer than 5% of these swaps are accepted. Add rungs between the two.

  - name: the copy that stays apart, but not its fellows, nor one that comes round
    interval: 1m
    input_series:
      - {series: 'dielmc_observable_copy_disagrees{run="bad",eta="1.0",observable="a",copy="0"}', values: 0x20}
      - {series: 'dielmc_observable_copy_disagrees{run="bad",eta="1.0",observable="a",copy="2"}', values: 1x20}
      - {series: 'dielmc_observable_r_hat{run="bad",eta="1.0",observable="a",job="coordinator"}', values: 1.4x20}
      - {series: 'dielmc_observable_r_hat{run="bad",eta="1.0",observable="a",job="analyzer"}', values: 1.4x20}
      - {series: 'dielmc_observable_copy_disagrees{run="bad",eta="1.0",observable="field.y",copy="3"}', values: 1x20}
      - {series: 'dielmc_observable_r_hat{run="bad",eta="1.0",observable="field.y"}', values: 1.2x20}
      - {series: 'dielmc_observable_incidental{run="bad",eta="1.0",observable="field.y"}', values: 1x20}
      - {series: 'dielmc_observable_incidental{run="bad",eta="1.0",observable="a"}', values: 0x20}
      - {series: 'dielmc_observable_copy_disagrees{run="good",eta="1.0",observable="a",copy="1"}', values: 1x9 0x11}
      - {series: 'dielmc_observable_r_hat{run="good",eta="1.0",observable="a"}', values: 1.4x9 1x11}
    alert_rule_test:
      - {eval_time: 8m, alertname: DielmcCopiesDisagree}
      - eval_time: 18m
        alertname: DielmcCopiesDisagree
        exp_alerts:
          - exp_labels: {run: bad, copy: "2", severity: warning}
            exp_annotations:
              summary: "Copy 2 of run bad disagrees with others: R-hat is 1.400."
              description: These results still depend on the start. dielmc status names them, and says what can help.

  - name: stuck matter
    interval: 1m
    input_series:
      - {series: 'dielmc_observable_stuck{run="bad",eta="1.0",observable="a"}', values: 1x10}
      - {series: 'dielmc_observable_stuck{run="bad",eta="1.0",observable="b"}', values: 0x10}
      - {series: 'dielmc_observable_stuck{run="good",eta="1.0",observable="a"}', values: 0x10}
    alert_rule_test:
      - eval_time: 8m
        alertname: DielmcMatterStuck
        exp_alerts:
          - exp_labels: {run: bad, severity: warning}
            exp_annotations:
              summary: Run bad has matter that is stuck.
              description: dielmc status names what does not move, or cannot go everywhere, and says what can help.

  - name: a coordinator that is down, but not a worker
    interval: 1m
    input_series:
      - {series: 'up{job="coordinator",instance="bad:9400"}', values: 1 0x10}
      - {series: 'up{job="worker",instance="other:9400"}', values: 1 0x10}
    alert_rule_test:
      - eval_time: 8m
        alertname: DielmcCoordinatorDown
        exp_alerts:
          - exp_labels: {job: coordinator, instance: "bad:9400", severity: critical}
            exp_annotations:
              summary: The coordinator at bad:9400 does not answer.
              description: Once restarted, it goes on from its last checkpoint.

  - name: a coordinator whose pod is gone, but not one that is back in time
    interval: 1m
    input_series:
      - {series: 'up{job="coordinator",instance="first:9400"}', values: 1 1 stale}
      - {series: 'up{job="coordinator",instance="second:9400"}', values: _x4 1x5 stale}
    alert_rule_test:
      - {eval_time: 9m, alertname: DielmcCoordinatorDown}
      - eval_time: 17m
        alertname: DielmcCoordinatorDown
        exp_alerts:
          - exp_labels: {job: coordinator, severity: critical}
            exp_annotations:
              summary: The coordinator is gone.
              description: Once restarted, it goes on from its last checkpoint.

  - name: an analyzer that never reports, but not one that is slow to start
    interval: 1m
    input_series:
      - {series: 'dielmc_analyzer_absent{run="bad",analyzer="coexistence"}', values: 1x20}
      - {series: 'dielmc_analyzer_absent{run="bad",analyzer="late"}', values: 1x5 0x15}
    alert_rule_test:
      - eval_time: 15m
        alertname: DielmcAnalyzerAbsent
        exp_alerts:
          - exp_labels: {run: bad, analyzer: coexistence, severity: warning}
            exp_annotations:
              summary: Run bad has no results from the analyzer coexistence.
              description: Start it, or see why its pod does not start. It will replay what the broker has kept.

  - name: a scan with failed points
    interval: 1m
    input_series:
      - {series: 'dielmc_scan_points{scan="bad",status="failed"}', values: 0x3 2x10}
      - {series: 'dielmc_scan_points{scan="good",status="failed"}', values: 0x13}
      - {series: 'dielmc_scan_points{scan="good",status="finished"}', values: 0+1x13}
    alert_rule_test:
      - eval_time: 10m
        alertname: DielmcPointsFailed
        exp_alerts:
          - exp_labels: {scan: bad, severity: warning}
            exp_annotations:
              summary: "Points of scan bad have failed: 2."
              description: dielmc status says why. The other points go on, and a restart of the coordinator tries these again.

  - name: a scan whose points lack results
    interval: 1m
    input_series:
      - {series: 'dielmc_scan_points_incomplete{scan="bad"}', values: 3x15}
      - {series: 'dielmc_scan_points_incomplete{scan="good"}', values: 0x10 1x4}
    alert_rule_test:
      - eval_time: 14m
        alertname: DielmcPointsIncomplete
        exp_alerts:
          - exp_labels: {scan: bad, severity: warning}
            exp_annotations:
              summary: "Points of scan bad lack results: 3."
              description: dielmc status names the analyzers that are absent or behind.
