-- The ball screw with the highest dynamic rating at each diameter and lead.
SELECT nominal_diameter_mm, lead_mm, sku_id, round(dynamic_load_n) AS dynamic_load_n, nut_diameter_mm, nut_length_mm
FROM ball_screws
WHERE dynamic_load_n IS NOT NULL
QUALIFY row_number() OVER (PARTITION BY nominal_diameter_mm, lead_mm ORDER BY ball_screws.dynamic_load_n DESC, sku_id) = 1
ORDER BY nominal_diameter_mm, lead_mm;
