-- The paper's Table 5, with a row an instance: the best cost of each solver and mode.
-- A variant with a label is only in labels, a JSON object of their best costs, which readers get as columns.
-- other is the best of all the rest.
-- study says where the costs come from, column by column if they come from several.
-- studies counts those of the row, and variants and revisions are the most that one cost is the best of.
-- Unfinished experiments are counted, and left out of the figures.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
WITH spread AS MATERIALIZED (
    SELECT label FROM experiments
    WHERE label IS NOT NULL AND (:experiments IS NULL OR id IN (SELECT value FROM json_each(:experiments)))
    GROUP BY label HAVING min(study) < max(study)
), chosen AS MATERIALIZED (
    SELECT experiment, study, variant, solver, revision, failed_runs, instance, best_known, status = 'done' AND cost IS NOT NULL AS done,
           iif(status = 'done', cost, NULL) AS cost, verification,
           CASE WHEN label IS NOT NULL THEN ' ' || variant || iif(label IN (SELECT label FROM spread), ' in ' || study, '') -- the space marks a label
                WHEN solver IN ('ss', 'aco', 'lagrange') AND mode IN ('tuning', 'control') THEN solver || '_' || mode ELSE 'other' END AS kind
    FROM results
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
), finished AS (
    SELECT instance, kind, variant, cost, first_value(study) OVER (cell ORDER BY cost, verification DESC, experiment) AS study,
           dense_rank() OVER (PARTITION BY instance, kind, solver ORDER BY revision) AS revisions
    FROM chosen WHERE done
    WINDOW cell AS (PARTITION BY instance, kind)
), cells AS (
    SELECT instance, kind, study, count(DISTINCT variant) AS variants, max(revisions) AS revisions, min(cost) AS lowest
    FROM finished GROUP BY instance, kind ORDER BY instance, kind
), origins AS (
    SELECT instance, iif(min(study) = max(study), min(study), group_concat(ltrim(kind) || ': ' || study, '; ')) AS origin,
           max(variants) AS variants, max(revisions) AS revisions,
           nullif(json_group_object(ltrim(kind), lowest) FILTER (WHERE kind GLOB ' *'), '{}') AS labels
    FROM cells GROUP BY instance
)
SELECT instance, best_known,
       min(cost) FILTER (WHERE kind = 'ss_tuning') AS ss_tuning,
       min(cost) FILTER (WHERE kind = 'ss_control') AS ss_control,
       min(cost) FILTER (WHERE kind = 'aco_tuning') AS aco_tuning,
       min(cost) FILTER (WHERE kind = 'aco_control') AS aco_control,
       min(cost) FILTER (WHERE kind = 'lagrange_tuning') AS lagrange_tuning,
       min(cost) FILTER (WHERE kind = 'lagrange_control') AS lagrange_control,
       min(cost) FILTER (WHERE kind = 'other') AS other,
       sum(NOT done) AS unfinished, min(verification) FILTER (WHERE done) AS verification,
       origin AS study, count(DISTINCT study) FILTER (WHERE done) AS studies, coalesce(variants, 0) AS variants,
       coalesce(revisions, 0) AS revisions, sum(failed_runs) AS failed_runs, labels
FROM chosen LEFT JOIN origins USING (instance)
GROUP BY instance
ORDER BY instance;
