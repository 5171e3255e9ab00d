-- How far each study has come.
-- progress is the mean over its experiments, in percent, or over its races if it has nothing else.
--
-- :experiments  only these experiments, as a JSON array of ids
-- :running      the experiments whose process is alive, likewise; without it a killed one counts as running
-- :raced        the races to count, likewise
WITH {states}, raced AS (
    SELECT study, count(*) AS races,
           avg(iif(status = 'done', 1, min(1, 1.0 * (SELECT count(stop) FROM race_runs WHERE race_id = id AND stage = 'train') / budget))) AS share
    FROM races WHERE id IN (SELECT value FROM json_each(:raced)) GROUP BY study
), counted AS (
    SELECT study, CAST(100 * avg(share) AS INTEGER) AS progress, count(*) AS experiments,
           sum(state = 'done') AS done, sum(state = 'running') AS running, sum(state = 'interrupted') AS interrupted, sum(state = 'planned') AS planned,
           sum(state = 'failed') AS failed, sum((SELECT count(*) FROM runs WHERE experiment_id = id AND error IS NOT NULL)) AS failed_runs,
           count(DISTINCT instance_id) AS instances
    FROM states GROUP BY study
)
SELECT study, coalesce(progress, CAST(100 * share AS INTEGER)) AS progress, experiments, done, running, interrupted, planned, failed, failed_runs, instances, races
FROM counted FULL JOIN raced USING (study) ORDER BY coalesce(running, 0) = 0, study;
