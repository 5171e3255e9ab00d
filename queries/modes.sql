-- Tuning against control, and the baselines, at the end and at equal work.
-- Modes spend different work on a generation. So equal_work is the least that any
-- experiment of that solver and those options had done when its generations, evaluations or time ran out,
-- and place ranks the mean costs there.
-- Unfinished experiments are counted, and left out of the figures.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
WITH chosen AS (
    SELECT experiment, pool, study, instance, solver, mode, options, generations, decimals,
           status = 'done' AND cost IS NOT NULL AS done, cost, work, evaluations_to_best, verification, failed_runs,
           -- One that met its target or a proof had no use for more work.
           coalesce(min(work) FILTER (WHERE stop NOT IN ('target', 'proof')) OVER rivals,
                    max(work) FILTER (WHERE status = 'done') OVER rivals) AS equal_work
    FROM results
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
    WINDOW rivals AS (PARTITION BY instance, study, solver, options)
), levelled AS MATERIALIZED (
    SELECT *, (SELECT min(cost) FROM improvements i WHERE experiment_id = experiment AND round(i.work, 9) <= equal_work AND done) AS early
    FROM chosen
), pools AS (
    SELECT instance, solver, mode, options, sum(done) AS seeds, min(cost) FILTER (WHERE done) AS best,
           round(avg(cost) FILTER (WHERE done), decimals + 4) AS mean, round(avg(work) FILTER (WHERE done), 4) AS work,
           round(avg(evaluations_to_best) FILTER (WHERE done), 1) AS evaluations_to_best, round(equal_work, 4) AS equal_work,
           iif(count(early) = sum(done), round(avg(early), decimals + 4), NULL) AS mean_at_equal_work,
           sum(NOT done) AS unfinished, min(verification) FILTER (WHERE done) AS verification, generations, study,
           sum(failed_runs) AS failed_runs
    FROM levelled GROUP BY pool
)
SELECT instance, solver, mode, options, seeds, best, mean, work, evaluations_to_best, equal_work, mean_at_equal_work,
       iif(mean_at_equal_work IS NULL, NULL,
           rank() OVER (PARTITION BY instance, study, solver, options ORDER BY mean_at_equal_work NULLS LAST)) AS place,
       unfinished, verification, generations, study, failed_runs
FROM pools
ORDER BY instance, solver, options, study, mean_at_equal_work NULLS LAST, mode, generations;
