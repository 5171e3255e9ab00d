-- How far each race has come, its winner, and how that did in the test.
-- runs counts the finished training runs, and failed_runs those of both stages that failed.
-- test_percent is the winner's mean fitness against the default setting's, over test_pairs pairs of
-- a test instance and a seed: below 0, the winner is better. A race has a winner once its budget is used.
--
-- :races   only these races, as a JSON array of ids
-- :racing  the races whose process is alive, likewise; scplab fills it in, and without it the status is unfinished
SELECT r.id AS race, r.study, r.solver, r.seed,
       CASE WHEN r.status <> 'unfinished' OR :racing IS NULL THEN r.status
            WHEN r.id IN (SELECT value FROM json_each(:racing)) THEN 'running' ELSE 'interrupted' END AS status,
       (SELECT count(stop) FROM race_runs WHERE race_id = r.id AND stage = 'train') AS runs, r.budget,
       (SELECT count(*) FROM race_instances WHERE race_id = r.id AND stage = 'train') AS train_instances,
       (SELECT count(*) FROM race_instances WHERE race_id = r.id AND stage = 'test') AS test_instances,
       w.genes AS winner, w.test_percent, w.test_pairs, w.test_wins, w.test_losses,
       (SELECT count(error) FROM race_runs WHERE race_id = r.id) AS failed_runs
FROM races r LEFT JOIN finalist_results w ON w.race = r.id AND w.place = 1
WHERE (:races IS NULL OR r.id IN (SELECT value FROM json_each(:races)))
ORDER BY r.id;
