-- Load ratings that were not read straight from their cell, with the evidence: check these before ordering.
SELECT sku_id, column_name, printed_text, printed_unit, method, document, page, line, note
FROM provenance
WHERE column_name IN ('dynamic_load_n', 'static_load_n') AND method IN ('repaired', 'corrected')
ORDER BY sku_id, column_name;
