-- The settings of each variant on each instance, and the versions that ran it.
-- repeatable is 0 if the clock or a change of version had a part in any of its experiments.
-- revision is the solver's; first_revision differs if an earlier one began them.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
WITH pools AS MATERIALIZED (
    SELECT min(experiment) AS experiment, count(*) AS experiments, sum(status <> 'done') AS unfinished,
           min(seed) AS first_seed, max(seed) AS last_seed, min(repeatable) AS repeatable,
           group_concat(DISTINCT version) AS versions, group_concat(DISTINCT platform) AS platforms, sum(failed_runs) AS failed_runs
    FROM results
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
    GROUP BY pool
)
SELECT instance, solver, mode, options, experiments, unfinished,
       first_seed, last_seed, population, generations, pxover, pmut, penalty, fct, time_limit, target,
       p.repeatable, versions, platforms, study, first_revision, revision, p.failed_runs, label
FROM pools p CROSS JOIN results USING (experiment)
ORDER BY instance, solver, mode, options, generations, study, pool;
