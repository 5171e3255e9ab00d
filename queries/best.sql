-- The best cost of each solver and mode on each instance.
-- Unfinished experiments count too, since their covers are real; status marks them.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
SELECT instance, solver, mode, cost, best_known,
       round(100 * (cost - best_known) / best_known, 2) AS percent_above,
       experiment, seed, iif(status IN ('done', 'failed'), status, 'unfinished') AS status,
       verification, evaluations_to_best, experiments
FROM (
    SELECT instance, solver, mode, cost, best_known, experiment, seed, status, verification, evaluations_to_best,
           count(*) OVER variant AS experiments,
           row_number() OVER (variant ORDER BY cost, verification DESC, evaluations_to_best NULLS LAST, experiment) AS place
    FROM results
    WHERE cost IS NOT NULL
      AND (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
    WINDOW variant AS (PARTITION BY instance, solver, mode)
)
WHERE place = 1
ORDER BY instance, cost, solver, mode;
