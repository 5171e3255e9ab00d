-- The effort with which each experiment reached a target, if it did.
-- share is the part of a variant's experiments that had reached it by those seconds. Those
-- that never did stay in the count, and so do unfinished ones, which status marks.
-- It is empty if an imported run got there at a time that is not known.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
-- :target       number: the cost to reach (the best known, or else the best found)
-- :percent      number: how far above it is good enough (0)
WITH chosen AS MATERIALIZED (
    SELECT experiment, pool, study, instance, variant, seed, status, verification, failed_runs, label, cost,
           solver = 'imported' AS imported,
           coalesce(:target, best_known, min(cost) OVER (PARTITION BY instance)) AS base
    FROM results
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
), aimed AS (
    -- With more than 15 digits, 15% above 100 would fall short of 115.
    SELECT *, iif(:percent * base <> 0, printf('%.14e', base * (1 + :percent / 100.0)) + 0, base) AS target FROM chosen
), arrivals AS (
    SELECT c.*, i.evaluations IS NOT NULL OR imported AND c.cost <= target AS reached, i.evaluations, iif(imported, NULL, i.work) AS work,
           iif(imported, (SELECT min(seconds) FROM traces t WHERE t.experiment_id = experiment AND t.cost <= target), i.seconds) AS seconds
    FROM aimed c LEFT JOIN improvements i ON i.experiment_id = experiment
        AND i.evaluations = (SELECT min(evaluations) FROM improvements WHERE experiment_id = experiment AND cost <= target)
)
SELECT instance, variant, target, experiment, seed, reached, evaluations, work, seconds,
       iif(max(reached AND seconds IS NULL) OVER seeds, NULL,
           1.0 * sum(reached) OVER (seeds ORDER BY seconds NULLS LAST) / count(*) OVER seeds) AS share,
       count(*) OVER seeds AS experiments, iif(status IN ('done', 'failed'), status, 'unfinished') AS status, verification, study,
       failed_runs, label
FROM arrivals
WINDOW seeds AS (PARTITION BY pool)
ORDER BY instance, variant, study, pool, seconds NULLS LAST, experiment;
