<?php
// The database drop-in of the test site: SQLite, in PHP's own file system.

define( 'DB_ENGINE', 'sqlite' );

require_once '/internal/sqlite/wp-includes/sqlite/db.php';
