-- The paper's Tables 1 to 4: results for each pair of PXOVER and PMUT.
-- calls is the mean number of evaluations of an experiment. The fitness figures are
-- over all runs of all seeds; sd_fitness is their sample standard deviation.
-- Unfinished experiments are counted, and left out of the figures.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
WITH chosen AS (
    SELECT experiment, pool, study, instance, solver, mode, options, generations, pxover, pmut,
           status = 'done' AND cost IS NOT NULL AS done, cost, evaluations, verification, failed_runs, label
    FROM results
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
), sums AS (
    -- Measuring from the experiment's cost keeps the squares small, and so exact enough.
    SELECT c.*, sum(scored) AS n, sum(scored * (mean_fitness - cost)) AS offsets,
           sum(scored * (sd_fitness * sd_fitness + (mean_fitness - cost) * (mean_fitness - cost))) AS squares
    FROM chosen c LEFT JOIN generations g ON g.experiment_id = experiment AND done
    GROUP BY experiment
), centred AS (
    SELECT *, sum(offsets + n * cost) OVER (PARTITION BY pool) / sum(n) OVER (PARTITION BY pool) AS mean FROM sums
), spreads AS ( -- of which less than 1e-14 of the squares is their rounding error
    SELECT *, squares + (cost - mean) * (2 * offsets + n * (cost - mean)) AS spread FROM centred
)
SELECT instance, solver, mode, pxover, pmut, sum(done) AS seeds, min(cost) FILTER (WHERE done) AS best_found,
       avg(evaluations) FILTER (WHERE done) AS calls, mean AS mean_fitness,
       sqrt(iif(sum(spread) < 1e-14 * sum(squares), 0, sum(spread)) / nullif(sum(n) - 1, 0)) AS sd_fitness,
       sum(NOT done) AS unfinished, min(verification) FILTER (WHERE done) AS verification, options, generations, study,
       sum(failed_runs) AS failed_runs, label
FROM spreads
GROUP BY pool
ORDER BY instance, solver, mode, pxover, pmut, options, generations, study;
