-- The mean rank of each variant over the instances of its study.
-- Variants are ranked by mean cost, and ties share their mean rank. Only the instances that every
-- variant of the study has finished count; left_out says how many others a variant has.
-- Where seeds of one variant may share no mean, as after two warm starts, the later ones are its #2.
-- Imported methods join in if asked, and all are then ranked by the figure in ranked_by.
-- A method that has that figure on none of the study's instances gets no rank.
-- Unfinished experiments are counted, and left out of the figures.
--
-- :imported     one of mean, best: rank the imported methods too, and all by this figure
-- :source       only the imported methods of this source, by their means unless imported says otherwise
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
WITH asked AS (
    SELECT coalesce(:imported, iif(:source IS NULL, NULL, 'mean')) AS ranked_by
), pools AS MATERIALIZED (
    SELECT study, instance, NULL AS source,
           variant || coalesce(' #' || nullif(row_number() OVER (PARTITION BY study, instance, variant ORDER BY min(experiment)), 1), '') AS variant,
           iif(:imported IS 'best', min(cost) FILTER (WHERE status = 'done'), avg(cost) FILTER (WHERE status = 'done')) AS figure,
           sum(status <> 'done' OR cost IS NULL) AS unfinished, min(verification) FILTER (WHERE status = 'done') AS verification,
           sum(failed_runs) AS failed_runs, label
    FROM results
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
    GROUP BY pool
), imported AS (
    SELECT study, instance, source, method || ' (imported)' AS variant, iif(ranked_by = 'best', best, mean) AS figure
    FROM (SELECT DISTINCT study, instance FROM pools) JOIN published USING (instance), asked
    WHERE ranked_by IS NOT NULL AND (:source IS NULL OR source = :source)
), entries AS MATERIALIZED (
    SELECT *, 1 AS competes FROM pools
    UNION ALL
    SELECT *, NULL, NULL, NULL, NULL, count(figure) OVER (PARTITION BY study, source, variant) > 0 FROM imported
), studies AS (
    SELECT study, count(DISTINCT json_array(source, variant)) AS variants FROM entries WHERE competes GROUP BY study
), ranked AS (
    SELECT *, competes AND count(figure) OVER rivals = variants AS complete,
           rank() OVER by_figure AS first, count(*) OVER by_figure AS last
    FROM entries JOIN studies USING (study)
    WINDOW rivals AS (PARTITION BY study, instance, competes),
           -- A sum's rounding error, in the last digits of a mean, must not break a tie.
           by_figure AS (rivals ORDER BY iif(abs(figure) < 1e10, printf('%.13e', figure) + 0, round(figure, 4)))
)
SELECT variant, avg((first + last) / 2.0) FILTER (WHERE complete) AS mean_rank,
       sum(complete AND first = 1) AS first_places, sum(complete) AS instances, sum(NOT complete) AS left_out,
       sum(unfinished) AS unfinished, min(verification) AS verification, study, sum(failed_runs) AS failed_runs, source, ranked_by, label
FROM ranked, asked
GROUP BY study, source, variant
ORDER BY study, mean_rank NULLS LAST, variant, source;
