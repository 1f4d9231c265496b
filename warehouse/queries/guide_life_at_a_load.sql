-- Every guide on a 23 mm rail (size 25), by its life at 2.6 kN with a load factor of 1.5.
SELECT sku_id, height_mm, length_mm, round(life_km(guide.sku_id, 2600, fw := 1.5)) AS life_km, basis_assumed
FROM linear_guides AS guide
JOIN life_ratings USING (sku_id)
WHERE rail_width_mm = 23
ORDER BY life_km DESC, sku_id;
