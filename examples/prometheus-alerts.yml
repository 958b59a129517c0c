# SPDX-License-Identifier: (GPL-2.0-only OR MIT)
# Alerts for a fleet of signs. Name this file under rule_files in your Prometheus server's settings.

groups:
  - name: innolux-pid
    rules:
      - alert: PanelFault
        expr: innolux_pid_status{status!~"off|starting|lit|dark"} == 1
        for: 1m
        annotations:
          summary: "{{ $labels.instance }} has the fault {{ $labels.status }}"

      - alert: SignShowsNothing
        expr: >
          (innolux_pid_status{status="lit"} == 0 or innolux_pid_application == 0)
          unless on (instance) innolux_pid_resting == 1
        for: 5m
        annotations:
          summary: "{{ $labels.instance }} does not show its application"

      # node_exporter goes on serving the last file, however old that is.
      - alert: PanelMetricsStale
        expr: time() - node_textfile_mtime_seconds{file=~".*innolux-pid.prom"} > 300
        for: 5m
        annotations:
          summary: "{{ $labels.instance }} has stopped writing its panel's metrics"
