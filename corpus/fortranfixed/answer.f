! ! # The answer
! !
! ! Statements start in column 7.
!!!BEGIN!!!
      PROGRAM ANSWER
C     Six times seven.
      PRINT *, 6 * 7
      END
!!!END!!!
