<?php
// The database drop-in of the local site: SQLite.

define( 'DB_ENGINE', 'sqlite' );

require_once '/internal/sqlite/wp-includes/sqlite/db.php';
