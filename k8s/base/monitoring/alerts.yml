groups:
  - name: dielmc
    rules:
      - alert: DielmcRunStalled
        expr: max by (run) (dielmc_running) == 1 and max by (run) (changes(dielmc_sweeps[5m])) == 0
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: "Run {{ $labels.run }} is making no sweeps."
          description: dielmc status and the metric dielmc_waiting_seconds say what it is waiting for.

      # An analyzer that has died exports no lag. The second test sees that from the results that the run has merged.
      - alert: DielmcAnalyzerLagging
        expr: |
          max by (run, analyzer) (dielmc_consumer_lag_records) > 5000
          or (
            max by (run, analyzer) (dielmc_analyzer_sweeps) < on (run) group_left max by (run) (dielmc_sweeps offset 10m)
            and max by (run, analyzer) (changes(dielmc_analyzer_sweeps[10m])) == 0
            and on (run) max by (run) (dielmc_running) == 1
          )
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: "The analyzer {{ $labels.analyzer }} lags behind run {{ $labels.run }}."
          description: It will miss snapshots once retention removes them. Restart it, or give it more CPU.

      - alert: DielmcLadderGap
        expr: max by (run, pair) (dielmc_swap_acceptance < 0.05 and dielmc_swap_attempts >= 10)
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: 'Run {{ $labels.run }} has a gap in its ladder at {{ if not (match "^rungs" $labels.pair) }}eta = {{ end }}{{ $labels.pair }}.'
          description: Fewer than 5% of these swaps are accepted. Add rungs between the two.

      # Copies start unlike, so they may disagree for a while. The value is the copy's largest R-hat.
      - alert: DielmcCopiesDisagree
        expr: |
          max by (run, copy) (
            (
              max by (run, eta, vary, observable, copy) (dielmc_observable_copy_disagrees) == 1
              unless on (run, eta, vary, observable) dielmc_observable_incidental == 1
            )
            * on (run, eta, vary, observable) group_left max by (run, eta, vary, observable) (dielmc_observable_r_hat)
          )
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "Copy {{ $labels.copy }} of run {{ $labels.run }} disagrees with others: R-hat is {{ $value | printf \"%.3f\" }}."
          description: These results still depend on the start. dielmc status names them, and says what can help.

      - alert: DielmcAnalyzerAbsent
        expr: max by (run, analyzer) (dielmc_analyzer_absent) == 1
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: "Run {{ $labels.run }} has no results from the analyzer {{ $labels.analyzer }}."
          description: Start it, or see why its pod does not start. It will replay what the broker has kept.

      - alert: DielmcPointsFailed
        expr: max by (scan) (dielmc_scan_points{status="failed"}) > 0
        labels:
          severity: warning
        annotations:
          summary: "Points of scan {{ $labels.scan }} have failed: {{ $value }}."
          description: dielmc status says why. The other points go on, and a restart of the coordinator tries these again.

      - alert: DielmcPointsIncomplete
        expr: max by (scan) (dielmc_scan_points_incomplete) > 0
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: "Points of scan {{ $labels.scan }} lack results: {{ $value }}."
          description: dielmc status names the analyzers that are absent or behind.

      - alert: DielmcMatterStuck
        expr: max by (run) (dielmc_observable_stuck) == 1
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "Run {{ $labels.run }} has matter that is stuck."
          description: dielmc status names what does not move, or cannot go everywhere, and says what can help.

      - alert: DielmcCoordinatorDown
        # Discovery by DNS drops the target of a pod that is gone, and up with it.
        expr: up{job="coordinator"} == 0 or absent(up{job="coordinator"})
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: "The coordinator {{ if $labels.instance }}at {{ $labels.instance }} does not answer{{ else }}is gone{{ end }}."
          description: Once restarted, it goes on from its last checkpoint.
