format: 1
id: sebastian-type1
title: Type 1 Topp-Leone q-Exponential Distribution and its Applications
authors: Nicy Sebastian, Jeena Joseph and Princy T.
source: "2022, DOI 10.24412/1932-2321-2022-369-361-375"
transcription: >-
  Model-transcribed from text extracted from the PDF, so an oddity may be the extraction's and not
  the authors'. The original figures were not available for comparison.
not_checked:
  - The account of earlier work in Section 1, and the references.
  - Cross-references; Sections 4 to 4.2 cite Tables 1 and 3 where Tables 2 and 6 seem to be meant.

datasets:
  air-conditioning: {bundled: air-conditioning}
  software-failures: {bundled: software-failures}

models:
  Type 1 TLqE: tlqe
  TLE: tle
  E: exponential
  # Section 4 writes t/λ: there λ is a scale.
  TLqE of the plan: {id: tlqe, symbols: {lambda: 1/lambda}}
  MOEE: marshall-olkin(exponential)

tables:
  - item: table-1
    caption: Shape of the hazard quantile function in four regions of the parameters.
    given: {model: Type 1 TLqE}
    labels: {No.: text, Parameter region: text}
    columns: {Shape: hazard_shape}
    rows:
      1: {region: {alpha: [0, 1], lambda: 1}}
      2: {region: {lambda: 1}}
      3: {unverifiable: "λ = 0 defines no distribution, so this region has no hazard."}
      4: {region: {alpha: 1, lambda: 1}}

  - item: table-2
    caption: Minimum sample size by the binomial law, for α = 2 and q = 1.1.
    given: {quantity: sample_size, model: TLqE of the plan, params: {alpha: 2, q: 1.1}}
    labels: {p*: confidence, c: accept}
    across: {input: ratio, title: t/λ0}

  - item: table-3
    caption: Minimum sample size by the Poisson approximation, for α = 2 and q = 1.1.
    given: {quantity: sample_size, law: poisson, model: TLqE of the plan, params: {alpha: 2, q: 1.1}}
    labels: {p*: confidence, c: accept}
    across: {input: ratio, title: t/λ0}

  - item: table-4
    caption: Operating characteristic of the plan (n, c, t/λ0).
    note: The extracted text garbles the p* labels (0.05, 0.00); they are read from Table 2.
    given: {quantity: oc, model: TLqE of the plan, params: {alpha: 2, q: 1.1}}
    labels: {p*: confidence, n: n, c: accept, t/λ0: ratio}
    across: {input: quality, title: λ/λ0}

  - item: table-5
    caption: Smallest λ/λ0 that keeps the producer's risk within 0.05, for α = 2 and q = 1.1.
    note: >-
      Each cell is judged with the n that Table 2 prints in the same place. The regenerated table
      uses the recomputed n.
    given: {quantity: minimum_ratio, risk: 0.05, model: TLqE of the plan, params: {alpha: 2, q: 1.1}}
    labels: {p*: confidence, c: accept}
    across: {input: ratio, title: t/λ0}
    n_from: table-2

  - item: table-6
    caption: Operating characteristic of the plan n = 9, c = 2, t/λ0 = 0.602.
    given:
      quantity: oc
      model: TLqE of the plan
      params: {alpha: 2, q: 1.1}
      n: 9
      accept: 2
      ratio: 0.602
    labels: {λ/λ0: text}
    across: {input: quality, title: λ/λ0}

  - item: table-7
    caption: Estimates, with standard errors in parentheses, for the air conditioning data.
    given: {dataset: air-conditioning, quantity: [estimate, se]}
    labels: {Model: model}
    across: {input: parameter}

  - item: table-8
    caption: Measures of fit for the air conditioning data.
    given: {dataset: air-conditioning}
    labels: {Model: model}
    columns:
      AIC: aic
      CAIC: aicc
      BIC: bic
      HQIC: hqic
      A*: a_star
      W*: w_star
      K-S: ks
      p value: ks_p
      −log L: neg_loglik

  - item: section-4.1
    caption: Sample sizes quoted in the explanation of the tables, all at p* = 0.75.
    given: {model: TLqE of the plan, confidence: 0.75}
    labels: {Plan: text, c: accept, t/λ0: ratio}
    columns: {n: sample_size}
    rows:
      binomial: {params: {alpha: 2, q: 1.1}}
      Poisson: {params: {alpha: 2, q: 1.1}, law: poisson}
      Marshall-Olkin exponential: {model: MOEE, params: {alpha: 2}}

  - item: section-4.2
    caption: The life test on the software data.
    labels: {Data: dataset}
    columns:
      observations: count
      plan's n:
        quantity: sample_size
        model: TLqE of the plan
        params: {alpha: 2, q: 1.1}
        confidence: 0.75
        accept: 2
        ratio: 0.602
      failures before 602 hours: {quantity: failures, time: 602}

  - item: section-5
    caption: Size of the air conditioning data.
    labels: {Data: dataset}
    columns: {observations: count}

statements:
  - item: section-5
    says: Type 1 TLqE suits the air conditioning data better than TLE and the exponential.
    conclusion: true
    best:
      dataset: air-conditioning
      models: [Type 1 TLqE]
      among: [TLE, E]
      by: [aic, aicc, hqic, a_star, w_star, ks]
      also: [bic]
  - item: section-4.1
    says: The plan with λ0 = 1000 assures an average life of at least 1000 hours.
    conclusion: true
    value:
      of:
        quantity: assured_life
        model: TLqE of the plan
        params: {alpha: 2, q: 1.1}
        time: 602
        n: 9
        accept: 2
        confidence: 0.75
        "on": mean
      at_least: 1000
  - item: section-4.2
    says: The software lot is accepted, with no more than 2 failures before 602 hours.
    conclusion: true
    value: {of: {quantity: failures, dataset: software-failures, time: 602}, at_most: 2}
  - item: section-4.2
    says: The quantiles of the software data agree with those of the TLqE population.
    fits:
      dataset: software-failures
      models: [TLqE of the plan]
      params: {alpha: 2, q: 1.1}
  - item: section-4.1
    says: Nine units, tested for 602 hours with c = 2, give a confidence of 0.75.
    value:
      of:
        quantity: oc
        model: TLqE of the plan
        params: {alpha: 2, q: 1.1}
        n: 9
        accept: 2
        ratio: 0.602
        quality: 1
      at_most: 0.25
  - item: section-4.1
    says: At c = 9 and t/λ0 = 0.482 the plan needs fewer than the 49 units of the rival plan.
    value:
      of:
        quantity: sample_size
        model: TLqE of the plan
        params: {alpha: 2, q: 1.1}
        confidence: 0.75
        accept: 9
        ratio: 0.482
      at_most: 48
  - item: section-4.1
    says: The plan is more advantageous than the Marshall-Olkin exponential plan throughout.
    unverifiable: >-
      The two plans assume different lifetimes for the product, and the paper does not say at what
      common quality they are to be compared.
  - item: section-3.1
    says: The density is strictly decreasing for all values of the parameters.
    shapes: {of: density, always: [decreasing], regions: [{model: Type 1 TLqE, region: {lambda: 1}}]}
  - item: section-6
    says: Estimation by L-moments has been studied.
    unverifiable: The paper prints no L-moment estimator and no estimate from one.
