package analysis

import "testing"

// limits adds two families under a limit, which have one name, and one under a share.
const limits = `
CREATE TEMP TABLE l (id, instance, family, kind, amount, demand, cost, bound, cover, spent, covered, stop);
INSERT INTO l VALUES
    (11, 11, 'a', 'max-sets', 1,  'is within 5', 6.1,  6.1,  '[1]',   1,    3.9,  'proof'),
    (12, 12, 'a', 'max-sets', 2,  'is within 5', 4,    NULL, '[1,2]', 2,    6,    'budget'),
    (13, 12, 'a', 'max-sets', 2,  'is within 5', 2.8,  0.5,  '[1,3]', 2,    7.2,  'budget'),
    (14, 14, 'a', 'max-sets', 3,  'is within 5', 3,    1.1,  '[2,4]', 2,    7,    'budget'), -- worse than with two sets
    (15, 15, 'b', 'max-sets', 2,  'is within 9', 0,    0,    '[1,2]', 2,    10,   'proof'),
    (16, 16, 'c', 'share',    50, 'is within 5', 0.1,  0.1,  '[1]',   0.1,  5,    'proof'),
    (17, 17, 'c', 'share',    80, 'is within 5', 0.3,  NULL, '[1,2]', 0.3,  8,    'budget'),
    (18, 18, 'c', 'share',    99, 'is within 5', NULL, NULL, NULL,    NULL, NULL, 'infeasible');
INSERT INTO instances SELECT DISTINCT instance, instance, instance, 3, 4, 6, 1, NULL FROM l;
INSERT INTO questions (instance_id, asked, matrix, family)
SELECT DISTINCT instance, json_object('limit', kind, 'amount', amount, 'weight', 10), '', family FROM l;
INSERT INTO sources (id, instance_id, digest, name, path, layout, first_number, terms)
SELECT DISTINCT instance, instance, '', 'towns-' || kind || '-' || amount || '-with-x', '', '', 1, json_object('demand', demand) FROM l;
INSERT INTO experiments (id, study, instance_id, source_id, seed, settings_hash, options, solver, mode, population, pxover, pmut,
                         penalty, fct, gene_bounds, warm_start, generations, status, stop, cost, lower_bound, solution, spent, covered,
                         covered_percent, version, platform, command)
SELECT id, 's', instance, instance, id, '', '', 'lagrange', 'control', 2, 0.5, 0.5, 'work', 1, '[]', 0, 1, 'done', stop, cost, bound, cover,
       spent, covered, 10 * covered, 'v', 'os', '' FROM l;
INSERT INTO solutions SELECT id, cover, cost, cover FROM l WHERE cover IS NOT NULL`

func TestTradeoffKeepsFamiliesApartAndLendsCoversAndBoundsAlongACurve(t *testing.T) {
	answer{"tradeoff", nil, `
		curve,limit,amount,covered,more_covered,more_spent,verdict,covered_at_most,spent_at_least,experiment
		"towns-with-x, within 5",max-sets,1,3.9,,,proven,,,11
		"towns-with-x, within 5",max-sets,2,7.2,3.3,1,unproven,8.9,,13
		"towns-with-x, within 5",max-sets,3,7.2,0,0,unproven,8.9,,13
		"towns-with-x, within 9",max-sets,2,10,,,proven,,,15
		"towns-with-x, within 5",share,50,5,,,proven,,,16
		"towns-with-x, within 5",share,80,8,3,0.2,unproven,,0.1,17
		"towns-with-x, within 5",share,99,,,,no cover exists,,,`}.check(t, fixture(t, limits))
}
