-- How far each race has come, and its winner.
--
-- :races   only these races, as a JSON array of ids
-- :racing  the races whose process is alive, likewise
SELECT id AS race, study, solver,
       CASE WHEN status <> 'unfinished' OR :racing IS NULL THEN status
            WHEN id IN (SELECT value FROM json_each(:racing)) THEN 'running' ELSE 'interrupted' END AS status,
       100 * (SELECT count(stop) FROM race_runs WHERE race_id = id AND stage = 'train') / budget AS progress, budget,
       (SELECT count(error) FROM race_runs WHERE race_id = id) AS failed_runs,
       (SELECT genes FROM finalist_results WHERE race = id AND place = 1) AS winner, note, baseline, command
FROM races WHERE :races IS NULL OR id IN (SELECT value FROM json_each(:races)) ORDER BY id;
