# The Dagster instance that `make ui` and `motionref ui` run. Its state is kept in dagster/, beside the warehouse.
telemetry:
  enabled: false
nux:
  enabled: false

# Runs cut off by a reboot would otherwise hold places in the queue for ever.
run_monitoring:
  enabled: true
  start_timeout_seconds: 300
  max_runtime_seconds: 21600

retention:
  sensor:
    purge_after_days: 7
