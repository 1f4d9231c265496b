-- For each series, how many parts no other maker can replace without rework.
SELECT brand, family, series, count(*) AS parts,
       count(*) FILTER (sku_id NOT IN (
           SELECT sku_id FROM equivalents WHERE fit IN ('drop_in', 'check_clearance') AND NOT same_maker
       )) AS single_sourced
FROM skus
GROUP BY ALL
ORDER BY single_sourced DESC, brand, family, series;
