-- What each experiment is called, and where it began.
--
-- :experiments  only these experiments, as a JSON array of ids
SELECT experiment, label, processor, cores, git_commit, git_clean FROM results
WHERE experiment IN (SELECT value FROM json_each(:experiments));
