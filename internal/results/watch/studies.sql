-- How far each study has come.
-- progress is the mean over its experiments, in percent.
--
-- :experiments  only these experiments, as a JSON array of ids
-- :running      the experiments whose process is alive, likewise; without it a killed one counts as running
WITH {states}
SELECT study, CAST(100 * avg(share) AS INTEGER) AS progress, count(*) AS experiments,
       sum(state = 'done') AS done, sum(state = 'running') AS running, sum(state = 'interrupted') AS interrupted, sum(state = 'planned') AS planned,
       sum(state = 'failed') AS failed, sum((SELECT count(*) FROM runs WHERE experiment_id = id AND error IS NOT NULL)) AS failed_runs,
       count(DISTINCT instance_id) AS instances
FROM states GROUP BY study ORDER BY running = 0, study;
