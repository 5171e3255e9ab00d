-- Each experiment, with the running ones first.
--
-- :experiments  only these experiments, as a JSON array of ids
-- :running      the experiments whose process is alive, likewise; without it a killed one counts as running
WITH {states}
SELECT experiment, instance, variant, seed, state AS status, CAST(100 * share AS INTEGER) AS progress,
       cost, lower_bound, gap_percent, stop, seconds, verification, failed_runs, r.study
FROM states CROSS JOIN results r ON experiment = id
ORDER BY state <> 'running', experiment;
