// Its index goes with it.
DROP CONSTRAINT $name IF EXISTS
