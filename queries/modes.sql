-- Tuning against control, and the baselines, at the end and at equal work.
-- Modes spend different work on a generation. So equal_work is the least that any
-- experiment of that solver and those options had done when its generations, evaluations or time ran out,
-- and place ranks the mean costs there. A runner's work is not counted, so it has equal_calls instead: its evaluations.
-- Unfinished experiments are counted, and left out of the figures.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
WITH chosen AS (
    SELECT experiment, pool, study, instance, solver, mode, options, generations, status, stop,
           status = 'done' AND cost IS NOT NULL AS done, cost, work, evaluations_to_best, verification, failed_runs, label,
           solver = 'exec' AS by_calls, iif(solver = 'exec', evaluations, work) AS effort
    FROM results
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
), limited AS (
    -- One that met its target or a proof had no use for more.
    SELECT *, coalesce(min(effort) FILTER (WHERE stop NOT IN ('target', 'proof')) OVER rivals,
                       max(effort) FILTER (WHERE status = 'done') OVER rivals) AS equal_effort
    FROM chosen
    WINDOW rivals AS (PARTITION BY instance, study, solver, options)
), levelled AS MATERIALIZED (
    SELECT *, (SELECT min(cost) FROM improvements i
               WHERE experiment_id = experiment AND iif(by_calls, i.evaluations, round(i.work, 9)) <= equal_effort AND done) AS early
    FROM limited
), pools AS (
    SELECT instance, solver, mode, options, sum(done) AS seeds, min(cost) FILTER (WHERE done) AS best,
           avg(cost) FILTER (WHERE done) AS mean, avg(work) FILTER (WHERE done AND NOT by_calls) AS work,
           avg(evaluations_to_best) FILTER (WHERE done) AS evaluations_to_best, by_calls, equal_effort,
           iif(count(early) = sum(done), avg(early), NULL) AS early,
           sum(NOT done) AS unfinished, min(verification) FILTER (WHERE done) AS verification, generations, study,
           sum(failed_runs) AS failed_runs, label
    FROM levelled GROUP BY pool
)
SELECT instance, solver, mode, options, seeds, best, mean, work, evaluations_to_best,
       iif(by_calls, NULL, equal_effort) AS equal_work, early AS mean_at_equal_work,
       iif(early IS NULL, NULL, rank() OVER by_mean) AS place,
       unfinished, verification, generations, study, failed_runs, iif(by_calls, equal_effort, NULL) AS equal_calls, label
FROM pools
-- A sum's rounding error, in the last digits of a mean, must not break a tie.
WINDOW by_mean AS (PARTITION BY instance, study, solver, options
                   ORDER BY iif(abs(early) < 1e10, printf('%.13e', early) + 0, round(early, 4)) NULLS LAST)
ORDER BY instance, solver, options, study, place NULLS LAST, mode, generations;
