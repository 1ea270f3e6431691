! ! Prose.
! !
!!!BEGIN!!!
code
!!!END!!!
