-- How a race narrowed each gene, from one stretch of generations to the next.
-- The figures are over the finished training runs in which the gene was active. The quartiles and the median
-- are values that were run: the lowest with at least that part of the runs at or below it. A choice has none of
-- those, but a row for each level that was run, with its share of the runs. Pinned genes are left out.
--
-- :races      only these races, as a JSON array of ids
-- :stretches  number: how many stretches the generations of a race are cut into (5)
WITH runs_done AS (
    SELECT race_id, generation, chromosome,
           CAST((generation - 1) * max(1, CAST(coalesce(:stretches, 5) AS INTEGER)) / max(generation) OVER (PARTITION BY race_id) AS INTEGER) AS stretch
    FROM race_runs
    WHERE stage = 'train' AND stop IS NOT NULL AND (:races IS NULL OR race_id IN (SELECT value FROM json_each(:races)))
), stretches AS (
    SELECT race_id, stretch, min(generation) AS first_generation, max(generation) AS last_generation FROM runs_done GROUP BY race_id, stretch
), free AS MATERIALIZED (
    SELECT r.id AS race_id, bounds.value ->> 'name' AS name
    FROM races r JOIN json_each(r.gene_bounds) bounds WHERE bounds.value ->> 'low' < bounds.value ->> 'high'
), ranked AS (
    SELECT race_id, name, stretch, level, value, iif(level IS NULL, value, NULL) AS number,
           cume_dist() OVER (gene ORDER BY value) AS part, count(*) OVER gene AS total
    FROM runs_done JOIN race_genes USING (race_id, chromosome) JOIN free USING (race_id, name)
    WHERE active
    WINDOW gene AS (PARTITION BY race_id, name, stretch)
)
SELECT race_id AS race, name AS gene, first_generation, last_generation, count(*) AS runs, min(number) AS low,
       min(number) FILTER (WHERE part >= 0.25) AS lower_quartile, min(number) FILTER (WHERE part >= 0.5) AS median,
       min(number) FILTER (WHERE part >= 0.75) AS upper_quartile, max(number) AS high,
       level, iif(level IS NULL, NULL, 1.0 * count(*) / max(total)) AS share
FROM ranked JOIN stretches USING (race_id, stretch)
GROUP BY race_id, name, stretch, level
ORDER BY race_id, name, stretch, min(value);
