-- Format 1, frozen: two guides after one refresh, in the tables that held rows or history.
-- Never edit this. When FORMAT_VERSION rises, add the new format's file beside it.

CREATE TABLE catalogs("catalog" VARCHAR NOT NULL, brand VARCHAR NOT NULL, maker VARCHAR NOT NULL, profile VARCHAR NOT NULL);
INSERT INTO catalogs VALUES ('acme', 'Acme', 'Acme', '{}');
INSERT INTO catalogs VALUES ('bolt', 'Bolt', 'Bolt', '{}');

CREATE TABLE changes(refresh_id INTEGER NOT NULL, change VARCHAR NOT NULL, "catalog" VARCHAR NOT NULL, sku_id VARCHAR NOT NULL, model VARCHAR NOT NULL, column_name VARCHAR, old_value VARCHAR, new_value VARCHAR, substitute_sku_id VARCHAR);
INSERT INTO changes VALUES ('1', 'added', 'acme', 'acme:G1', 'G1', NULL, NULL, NULL, NULL);
INSERT INTO changes VALUES ('1', 'added', 'bolt', 'bolt:G1', 'G1', NULL, NULL, NULL, NULL);

CREATE TABLE documents("catalog" VARCHAR NOT NULL, "document" VARCHAR, path VARCHAR NOT NULL, sha256 VARCHAR NOT NULL);
INSERT INTO documents VALUES ('acme', 'tables.txt', '/workspace/raw_catalogs/acme/tables.txt', '82f40d736aadc6ff3ec9de9718115250d7984b58384b6bfbae24d22115182d19');
INSERT INTO documents VALUES ('bolt', 'tables.txt', '/workspace/raw_catalogs/bolt/tables.txt', 'c4be5bacb314d295cf8a51c93d282f17096e53a3331f2a5c26d9f8bc6773a8b8');

CREATE TABLE equivalents(sku_id VARCHAR NOT NULL, substitute_sku_id VARCHAR NOT NULL, fit VARCHAR NOT NULL, differences VARCHAR NOT NULL, dynamic_ratio DOUBLE, static_ratio DOUBLE, life_ratio DOUBLE, meets_ratings BOOLEAN, same_maker BOOLEAN NOT NULL, rank INTEGER NOT NULL, basis_assumed BOOLEAN NOT NULL, check_on_drawing VARCHAR);
INSERT INTO equivalents VALUES ('acme:G1', 'bolt:G1', 'drop_in', '', '1.0', '1.0', '1.0', 'true', 'false', '1', 'false', 'the distance from the rail''s end to its first hole, and the grease nipple''s position');
INSERT INTO equivalents VALUES ('bolt:G1', 'acme:G1', 'drop_in', '', '1.0', '1.0', '1.0', 'true', 'false', '1', 'false', 'the distance from the rail''s end to its first hole, and the grease nipple''s position');

CREATE TABLE life_ratings(sku_id VARCHAR NOT NULL, "family" VARCHAR NOT NULL, basis VARCHAR, basis_distance DOUBLE, basis_unit VARCHAR, exponent DOUBLE, basis_assumed BOOLEAN, dynamic_load_n DOUBLE, rating_50km_n DOUBLE, rating_100km_n DOUBLE, lead_mm DOUBLE, target_life_km DOUBLE, target_life_rev DOUBLE, load_for_target_life_n DOUBLE, reference_load_n DOUBLE, reference_fw DOUBLE, reference_life_km DOUBLE, reference_life_rev DOUBLE, reference_life_h DOUBLE, reason VARCHAR);
INSERT INTO life_ratings VALUES ('acme:G1', 'linear_guide', '50 km', '50.0', 'km', '3.0', 'false', '20000.0', '20000.0', '15874.010519681995', NULL, '20000.0', NULL, '2714.417616594907', '2500.0', '1.0', '25600.0', NULL, '14222.222222222223', NULL);
INSERT INTO life_ratings VALUES ('bolt:G1', 'linear_guide', '50 km', '50.0', 'km', '3.0', 'false', '20000.0', '20000.0', '15874.010519681995', NULL, '20000.0', NULL, '2714.417616594907', '2500.0', '1.0', '25600.0', NULL, '14222.222222222223', NULL);

CREATE TABLE linear_guides(sku_id VARCHAR NOT NULL, "catalog" VARCHAR NOT NULL, brand VARCHAR NOT NULL, maker VARCHAR NOT NULL, "family" VARCHAR NOT NULL, series VARCHAR NOT NULL, model VARCHAR NOT NULL, variant VARCHAR, rolling_element VARCHAR, dynamic_load_n DOUBLE, static_load_n DOUBLE, nominal_size DOUBLE, height_mm DOUBLE, width_mm DOUBLE, length_mm DOUBLE, side_offset_mm DOUBLE, ground_clearance_mm DOUBLE, body_length_mm DOUBLE, hole_pitch_across_mm DOUBLE, hole_pitch_along_mm DOUBLE, block_thread VARCHAR, block_thread_mm DOUBLE, flange_thickness_mm DOUBLE, reference_face_mm DOUBLE, grease_port_depth_mm DOUBLE, grease_nipple_length_mm DOUBLE, grease_port VARCHAR, rail_width_mm DOUBLE, rail_height_mm DOUBLE, rail_hole_pitch_mm DOUBLE, rail_hole_row_spacing_mm DOUBLE, rail_end_distance_mm DOUBLE, rail_hole_diameter_mm DOUBLE, rail_counterbore_diameter_mm DOUBLE, rail_counterbore_depth_mm DOUBLE, rail_bolt_mm DOUBLE, moment_roll_nm DOUBLE, moment_pitch_nm DOUBLE, moment_yaw_nm DOUBLE, moment_pitch_double_nm DOUBLE, moment_yaw_double_nm DOUBLE, block_mass_kg DOUBLE, rail_mass_kg_per_m DOUBLE, absent_columns VARCHAR[]);
INSERT INTO linear_guides VALUES ('acme:G1', 'acme', 'Acme', 'Acme', 'linear_guide', 'G', 'G1', NULL, 'ball', '20000.0', '40000.0', '25.0', '36.0', '70.0', '80.0', '23.5', NULL, NULL, '57.0', '45.0', NULL, '8.0', NULL, NULL, NULL, NULL, NULL, '23.0', NULL, '60.0', NULL, NULL, NULL, NULL, NULL, '6.0', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '[]');
INSERT INTO linear_guides VALUES ('bolt:G1', 'bolt', 'Bolt', 'Bolt', 'linear_guide', 'G', 'G1', NULL, 'ball', '20000.0', '40000.0', '25.0', '36.0', '70.0', '80.0', '23.5', NULL, NULL, '57.0', '45.0', NULL, '8.0', NULL, NULL, NULL, NULL, NULL, '23.0', NULL, '60.0', NULL, NULL, NULL, NULL, NULL, '6.0', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '[]');

CREATE TABLE provenance("catalog" VARCHAR NOT NULL, sku_id VARCHAR NOT NULL, column_name VARCHAR NOT NULL, "document" VARCHAR, page INTEGER, line INTEGER, table_number INTEGER, row_number INTEGER, column_number INTEGER, box DOUBLE[], printed_text VARCHAR, printed_unit VARCHAR, "method" VARCHAR NOT NULL, note VARCHAR);
INSERT INTO provenance VALUES ('acme', 'acme:G1', 'height_mm', 'tables.txt', NULL, '11', '1', '1', NULL, NULL, NULL, NULL, 'direct', NULL);
INSERT INTO provenance VALUES ('bolt', 'bolt:G1', 'height_mm', 'tables.txt', NULL, '11', '1', '1', NULL, NULL, NULL, NULL, 'direct', NULL);

CREATE TABLE refresh_catalogs(refresh_id INTEGER NOT NULL, "catalog" VARCHAR NOT NULL, status VARCHAR NOT NULL, skus INTEGER NOT NULL, message VARCHAR, content_key VARCHAR);
INSERT INTO refresh_catalogs VALUES ('1', 'acme', 'read', '1', NULL, '98fe5d669ff98f8e7d24ffe64c3b0184');
INSERT INTO refresh_catalogs VALUES ('1', 'bolt', 'read', '1', NULL, '7d2d30f8f5b223497c4a8ac219734194');

CREATE TABLE refresh_sources(refresh_id INTEGER NOT NULL, "catalog" VARCHAR NOT NULL, file VARCHAR NOT NULL, sha256 VARCHAR NOT NULL);
INSERT INTO refresh_sources VALUES ('1', 'acme', 'catalog.toml', 'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855');
INSERT INTO refresh_sources VALUES ('1', 'acme', 'tables.txt', '82f40d736aadc6ff3ec9de9718115250d7984b58384b6bfbae24d22115182d19');
INSERT INTO refresh_sources VALUES ('1', 'bolt', 'catalog.toml', 'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855');
INSERT INTO refresh_sources VALUES ('1', 'bolt', 'tables.txt', 'c4be5bacb314d295cf8a51c93d282f17096e53a3331f2a5c26d9f8bc6773a8b8');

CREATE TABLE refreshes(refresh_id INTEGER NOT NULL, refreshed_at TIMESTAMP NOT NULL, code_version VARCHAR NOT NULL, fingerprint VARCHAR);
INSERT INTO refreshes VALUES ('1', '2026-12-21 10:45:26', 'f9fcc52f3e133cf56db6fdf6b015af49', '6554cedee9d261c1a9915a6967abb60b');

CREATE TABLE series("catalog" VARCHAR NOT NULL, "family" VARCHAR NOT NULL, series VARCHAR NOT NULL, basis_distance DOUBLE, basis_unit VARCHAR, exponent DOUBLE, basis_assumed BOOLEAN);
INSERT INTO series VALUES ('acme', 'linear_guide', 'G', '50.0', 'km', '3.0', 'false');
INSERT INTO series VALUES ('bolt', 'linear_guide', 'G', '50.0', 'km', '3.0', 'false');

CREATE TABLE sku_history(sku_id VARCHAR NOT NULL, "catalog" VARCHAR NOT NULL, brand VARCHAR NOT NULL, maker VARCHAR NOT NULL, "family" VARCHAR NOT NULL, series VARCHAR NOT NULL, model VARCHAR NOT NULL, variant VARCHAR, rolling_element VARCHAR, dynamic_load_n DOUBLE, static_load_n DOUBLE, valid_from INTEGER NOT NULL, valid_to INTEGER, part VARCHAR NOT NULL, basis VARCHAR);
INSERT INTO sku_history VALUES ('acme:G1', 'acme', 'Acme', 'Acme', 'linear_guide', 'G', 'G1', NULL, 'ball', '20000.0', '40000.0', '1', NULL, '{"sku_id":"acme:G1","catalog":"acme","brand":"Acme","maker":"Acme","family":"linear_guide","series":"G","model":"G1","variant":null,"rolling_element":"ball","dynamic_load_n":20000.0,"static_load_n":40000.0,"nominal_size":25.0,"height_mm":36.0,"width_mm":70.0,"length_mm":80.0,"side_offset_mm":23.5,"ground_clearance_mm":null,"body_length_mm":null,"hole_pitch_across_mm":57.0,"hole_pitch_along_mm":45.0,"block_thread":null,"block_thread_mm":8.0,"flange_thickness_mm":null,"reference_face_mm":null,"grease_port_depth_mm":null,"grease_nipple_length_mm":null,"grease_port":null,"rail_width_mm":23.0,"rail_height_mm":null,"rail_hole_pitch_mm":60.0,"rail_hole_row_spacing_mm":null,"rail_end_distance_mm":null,"rail_hole_diameter_mm":null,"rail_counterbore_diameter_mm":null,"rail_counterbore_depth_mm":null,"rail_bolt_mm":6.0,"moment_roll_nm":null,"moment_pitch_nm":null,"moment_yaw_nm":null,"moment_pitch_double_nm":null,"moment_yaw_double_nm":null,"block_mass_kg":null,"rail_mass_kg_per_m":null,"absent_columns":[]}', '{"basis_distance":50.0,"basis_unit":"km","exponent":3.0,"basis_assumed":false}');
INSERT INTO sku_history VALUES ('bolt:G1', 'bolt', 'Bolt', 'Bolt', 'linear_guide', 'G', 'G1', NULL, 'ball', '20000.0', '40000.0', '1', NULL, '{"sku_id":"bolt:G1","catalog":"bolt","brand":"Bolt","maker":"Bolt","family":"linear_guide","series":"G","model":"G1","variant":null,"rolling_element":"ball","dynamic_load_n":20000.0,"static_load_n":40000.0,"nominal_size":25.0,"height_mm":36.0,"width_mm":70.0,"length_mm":80.0,"side_offset_mm":23.5,"ground_clearance_mm":null,"body_length_mm":null,"hole_pitch_across_mm":57.0,"hole_pitch_along_mm":45.0,"block_thread":null,"block_thread_mm":8.0,"flange_thickness_mm":null,"reference_face_mm":null,"grease_port_depth_mm":null,"grease_nipple_length_mm":null,"grease_port":null,"rail_width_mm":23.0,"rail_height_mm":null,"rail_hole_pitch_mm":60.0,"rail_hole_row_spacing_mm":null,"rail_end_distance_mm":null,"rail_hole_diameter_mm":null,"rail_counterbore_diameter_mm":null,"rail_counterbore_depth_mm":null,"rail_bolt_mm":6.0,"moment_roll_nm":null,"moment_pitch_nm":null,"moment_yaw_nm":null,"moment_pitch_double_nm":null,"moment_yaw_double_nm":null,"block_mass_kg":null,"rail_mass_kg_per_m":null,"absent_columns":[]}', '{"basis_distance":50.0,"basis_unit":"km","exponent":3.0,"basis_assumed":false}');

CREATE TABLE skus(sku_id VARCHAR NOT NULL, "catalog" VARCHAR NOT NULL, brand VARCHAR NOT NULL, maker VARCHAR NOT NULL, "family" VARCHAR NOT NULL, series VARCHAR NOT NULL, model VARCHAR NOT NULL, variant VARCHAR, rolling_element VARCHAR, dynamic_load_n DOUBLE, static_load_n DOUBLE);
INSERT INTO skus VALUES ('acme:G1', 'acme', 'Acme', 'Acme', 'linear_guide', 'G', 'G1', NULL, 'ball', '20000.0', '40000.0');
INSERT INTO skus VALUES ('bolt:G1', 'bolt', 'Bolt', 'Bolt', 'linear_guide', 'G', 'G1', NULL, 'ball', '20000.0', '40000.0');

CREATE TABLE source_tables("catalog" VARCHAR NOT NULL, "document" VARCHAR, table_number INTEGER, page INTEGER, line INTEGER, caption VARCHAR, row_count INTEGER, column_count INTEGER, used_as VARCHAR, rows_read INTEGER, rows_landed INTEGER);
INSERT INTO source_tables VALUES ('acme', 'tables.txt', '1', NULL, '10', NULL, NULL, NULL, NULL, '1', '1');
INSERT INTO source_tables VALUES ('bolt', 'tables.txt', '1', NULL, '10', NULL, NULL, NULL, NULL, '1', '1');

CREATE TABLE withdrawn_equivalents(sku_id VARCHAR NOT NULL, substitute_sku_id VARCHAR NOT NULL, fit VARCHAR NOT NULL, differences VARCHAR NOT NULL, dynamic_ratio DOUBLE, static_ratio DOUBLE, life_ratio DOUBLE, meets_ratings BOOLEAN, same_maker BOOLEAN NOT NULL, rank INTEGER NOT NULL, basis_assumed BOOLEAN NOT NULL, check_on_drawing VARCHAR);

CREATE TABLE withdrawn_life_ratings(sku_id VARCHAR NOT NULL, "family" VARCHAR NOT NULL, basis VARCHAR, basis_distance DOUBLE, basis_unit VARCHAR, exponent DOUBLE, basis_assumed BOOLEAN, dynamic_load_n DOUBLE, rating_50km_n DOUBLE, rating_100km_n DOUBLE, lead_mm DOUBLE, target_life_km DOUBLE, target_life_rev DOUBLE, load_for_target_life_n DOUBLE, reference_load_n DOUBLE, reference_fw DOUBLE, reference_life_km DOUBLE, reference_life_rev DOUBLE, reference_life_h DOUBLE, reason VARCHAR);

CREATE TABLE withdrawn_skus(sku_id VARCHAR NOT NULL, "catalog" VARCHAR NOT NULL, brand VARCHAR NOT NULL, maker VARCHAR NOT NULL, "family" VARCHAR NOT NULL, series VARCHAR NOT NULL, model VARCHAR NOT NULL, variant VARCHAR, rolling_element VARCHAR, dynamic_load_n DOUBLE, static_load_n DOUBLE, withdrawn_refresh INTEGER NOT NULL, withdrawn_at TIMESTAMP NOT NULL, part VARCHAR NOT NULL, basis VARCHAR);

CREATE TABLE warehouse_format(format_version INTEGER NOT NULL, own_tables VARCHAR[]);
INSERT INTO warehouse_format VALUES (1, ['catalogs', 'changes', 'documents', 'equivalents', 'life_ratings', 'linear_guides', 'provenance', 'refresh_catalogs', 'refresh_sources', 'refreshes', 'series', 'sku_history', 'skus', 'source_tables', 'warehouse_format', 'withdrawn_equivalents', 'withdrawn_life_ratings', 'withdrawn_skus']);
