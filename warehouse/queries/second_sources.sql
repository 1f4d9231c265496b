-- Parts that another maker's part replaces with no rework and no loss of strength.
SELECT original.sku_id, substitute.sku_id AS substitute,
       round(dynamic_ratio, 2) AS dynamic_ratio, round(static_ratio, 2) AS static_ratio, basis_assumed
FROM equivalents
JOIN skus AS original USING (sku_id)
JOIN skus AS substitute ON substitute.sku_id = substitute_sku_id
WHERE fit = 'drop_in' AND meets_ratings AND NOT same_maker
ORDER BY original.sku_id, rank;
