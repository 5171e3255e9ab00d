-- What each limit or share buys: coverage against --max-sets or --budget, and cost against --share.
-- A curve is the instances that differ only in that amount. A point has the best cover that is stored for it or for a
-- stricter amount, and the best bound for it or a looser one. more_covered and more_spent are the step from the point before.
-- Where it is not proven, no choice covers more than covered_at_most, or for a share spends less than spent_at_least.
--
-- If empty: none of these experiments has a limit or a share. Run with a list of them, such as --max-sets 1-10, --budget 100,200,400 or --share 80%,90%,100%
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
WITH asking AS MATERIALIZED (
    SELECT e.id AS experiment, e.source_id, e.lower_bound, e.stop, family, asked, asked ->> 'limit' AS kind,
           coalesce(asked ->> 'amount', 0) AS amount,
           -- Along this, every cover stays allowed.
           coalesce(asked ->> 'amount', 0) * iif(asked ->> 'limit' = 'share', -1, 1) AS room
    FROM questions CROSS JOIN experiments e USING (instance_id)
    WHERE asked ->> 'limit' IS NOT NULL
      AND (:instance IS NULL OR instance_id = (SELECT id FROM instances WHERE name = :instance))
      AND (:experiments IS NULL OR e.id IN (SELECT value FROM json_each(:experiments)))
), answers AS MATERIALIZED (
    SELECT experiment, family, room, cost, sets, spent, covered, covered_percent
    FROM asking CROSS JOIN results USING (experiment) WHERE verification = 'verified'
), points AS (
    SELECT family, amount, room, max(stop IS 'infeasible') AS impossible,
           sum((SELECT count(*) FROM runs WHERE experiment_id = experiment AND error IS NOT NULL)) AS failed_runs,
           max(max(lower_bound)) OVER (PARTITION BY family ORDER BY room DESC) AS bound
    FROM asking GROUP BY family, room
), named AS (
    -- The name of a family's first instance, in two parts: before its limit, and from the amount on.
    SELECT family, first, kind, asked, terms, substr(name, 1, instr(name || marker, marker) - 1) AS stem,
           substr(name, instr(name || marker, marker) + length(marker)) || '-' AS rest
    FROM (SELECT family, min(experiment) AS first, source_id, kind, asked, '-' || kind || '-' AS marker FROM asking GROUP BY family)
    CROSS JOIN sources s ON s.id = source_id
), worded AS (
    SELECT *, stem || rtrim(substr(rest, instr(rest, '-')), '-') AS name, coalesce(replace(terms ->> 'demand', 'is within', 'within'), '') AS demand
    FROM named
), labelled AS (
    SELECT *, name || iif(demand <> '' AND min(demand) OVER alike < max(demand) OVER alike, ', ' || demand, '') AS label
    FROM worded WINDOW alike AS (PARTITION BY name)
), curves AS (
    SELECT family, first, kind, asked ->> 'weight' AS weight,
           label || iif(count(*) OVER (PARTITION BY label, kind) > 1, ', from experiment ' || first, '') AS curve
    FROM labelled
), best AS (
    SELECT *, (SELECT experiment FROM answers a WHERE a.family = p.family AND a.room <= p.room
               ORDER BY cost, a.room DESC, experiment LIMIT 1) AS experiment,
           -- A difference of two figures is exact to so many decimals.
           15 - length(CAST(weight AS INTEGER)) AS places
    FROM points p JOIN curves USING (family)
)
SELECT curve, kind AS "limit", amount, sets, spent, covered, covered_percent,
       round(covered - lag(covered) OVER along, places) AS more_covered,
       round(spent - lag(spent) OVER along, 15 - length(CAST(max(spent, lag(spent) OVER along) AS INTEGER))) AS more_spent,
       CASE WHEN cost <= bound THEN 'proven' WHEN cost IS NOT NULL THEN 'unproven'
            WHEN impossible THEN 'no cover exists' ELSE 'no cover yet' END AS verdict,
       iif(kind <> 'share' AND cost > bound, round(weight - bound, places), NULL) AS covered_at_most,
       iif(kind = 'share' AND cost > bound, bound, NULL) AS spent_at_least,
       weight AS total_weight, experiment, failed_runs
FROM best b LEFT JOIN answers USING (experiment)
WINDOW along AS (PARTITION BY b.family ORDER BY amount)
ORDER BY first, amount;
