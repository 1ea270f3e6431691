! ! # Means
! !
! ! It is built from `src/\*.f90`.
!!!BEGIN!!!
program mean
  real :: values(3) = [1.0, 2.0, 6.0]
  print *, sum(values) / size(values)
end program mean
!!!END!!!
