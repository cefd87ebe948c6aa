// Stops elaboration unless the sizes of a pipelined core are legal. Verilog-2005 has no $error: a
// module that does not exist stops every tool, and its name is the message.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_sizes #(
    parameter integer M       = 1,
    parameter integer N       = 1,
    parameter integer K       = 1,
    parameter integer S       = 1,
    parameter integer B       = 1,
    parameter integer RADIUS  = 0,
    parameter integer ID_BITS = 1
) ();
  function coprime(input integer a, input integer b);
    integer divisor;
    begin
      coprime = 1'b1;
      for (divisor = 2; divisor <= b; divisor = divisor + 1)
        if (a % divisor == 0 && b % divisor == 0) coprime = 1'b0;
    end
  endfunction

  generate
    if (M < 1 || M > 32) begin : g_bad_m
      gabidulin_error_M_must_be_from_1_to_32 error ();
    end else if (N < 1 || N > M) begin : g_bad_n
      gabidulin_error_N_must_be_from_1_to_M error ();
    end else if (K < 1 || K > N) begin : g_bad_k
      gabidulin_error_K_must_be_from_1_to_N error ();
    end else if (!coprime(S, M)) begin : g_bad_sigma
      gabidulin_error_S_must_be_coprime_to_M error ();
    end else if (B < 1 || B > N) begin : g_bad_b
      gabidulin_error_B_must_be_from_1_to_N error ();
    end else if (RADIUS < 0 || 2 * RADIUS > N - K) begin : g_bad_radius
      gabidulin_error_RADIUS_must_be_from_0_to_half_of_N_minus_K error ();
    end else if (ID_BITS < 1) begin : g_bad_id
      gabidulin_error_ID_BITS_must_be_positive error ();
    end
  endgenerate
endmodule
