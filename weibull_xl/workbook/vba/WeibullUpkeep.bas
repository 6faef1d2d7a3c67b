' What the workbook does in Excel on opening and before saving, so that it never depends on the add-in's path.
Option Explicit
Option Private Module

Private Const TEND_IN_ADD_IN As String = "weibull_xl.xlam!WeibullTend"

Private isTended As Boolean

' It is tried again until it succeeds, as Excel refuses some calls while a workbook leaves Protected View.
Public Sub WeibullOpened()
    Dim wasSaved As Boolean
    If isTended Or WeibullInCalc() Then Exit Sub
    On Error GoTo Later
    wasSaved = Application.ThisWorkbook.Saved
    If Tended(False) Then isTended = Not Application.ActiveWorkbook Is Nothing
    WeibullCatchUp
    If Application.ThisWorkbook.Saved <> wasSaved Then Application.ThisWorkbook.Saved = wasSaved
Later:
End Sub

' Nothing here may stop the save.
Public Sub WeibullSaving()
    If WeibullInCalc() Then Exit Sub
    On Error GoTo Failed
    Tended True
Failed:
End Sub

' The add-in does it better: it has the functions' help, and knows those that are newer than this workbook.
Private Function Tended(ByVal saving As Boolean) As Boolean
    Dim reply As Variant
    reply = ReplyOfAddIn(saving)
    If VarType(reply) = vbBoolean Then
        Tended = reply
    Else
        WeibullUnlink Application.ThisWorkbook, WEIBULL_FUNCTIONS, "", saving
        Tended = True
    End If
End Function

' Empty if there is no add-in, or only the first release's, which lacks that function.
Private Function ReplyOfAddIn(ByVal saving As Boolean) As Variant
    If Not WeibullAddInIsOpen() Then Exit Function
    On Error GoTo Lacking
    ReplyOfAddIn = Application.Run(TEND_IN_ADD_IN, Application.ThisWorkbook.Name, WEIBULL_FUNCTIONS, saving)
Lacking:
End Function
